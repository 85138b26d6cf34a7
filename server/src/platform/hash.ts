// The hash behind cache keys, checksums and shards.

/** SHA-256 in hexadecimal, cut to `digits`. */
export function hashOf(text: string, digits = 32): string {
  // Loading node:crypto is a noticeable part of start-up, and many runs need no hash.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return createHash("sha256").update(text).digest("hex").slice(0, digits);
}
