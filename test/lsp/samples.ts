// Sequents with known verdicts, and folders to work in.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { URI } from "vscode-uri";

export const VALID = "sequent leave\n  @inv1 m ∈ 0‥10\n  @noise k > 7\n  @grd1 m > 0\n  ⊢ m − 1 ∈ 0‥10\n";
/** Its only counter-example is n = 10. */
export const INVALID = "sequent enter\n  @inv1 n ∈ 0‥10\n  @grd1 n ≤ 10\n  ⊢ n + 1 ∈ 0‥10\n";
/** An open problem: it takes all the time that it is given. */
export const HARD = "sequent cubes\n  ⊢ x∗x∗x + y∗y∗y + z∗z∗z ≠ 114\n";

/** A temporary copy of a folder of fixtures. */
export function copyOf(fixtures: string) {
  const folder = mkdtempSync(join(tmpdir(), "obligo lsp "));
  cpSync(join(__dirname, "..", "..", "fixtures", fixtures), folder, { recursive: true });
  return {
    path: (name: string) => join(folder, name),
    uri: (name: string) => URI.file(join(folder, name)).toString(),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** A client like the extension, with limits that no load can exhaust. */
export const MODEL_CLIENT = {
  views: true,
  settings: { timeout: 60, debounce: 0 },
  capabilities: {
    textDocument: {
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    },
  },
};
