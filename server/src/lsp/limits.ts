// What the language server's threads may take.
export const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 4096, stackSizeMb: 64 };

/** After so long without work, a thread that holds only closed files is ended. Nothing else gives memory back. */
export const IDLE_MS = 5000;
