// Builds obligo-VERSION.vsix, or the file that the first argument names: the bundles, the client's assets and Z3.
import { createVSIX } from "@vscode/vsce";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Fields of package.json that serve the command line, the library or development. */
const NPM_FIELDS = ["bin", "types", "exports", "files", "scripts", "dependencies", "devDependencies"];

/** What the extension runs. The command line's bundles are left out. */
const BUNDLES = ["extension", "language-server", "server-worker", "reading-worker", "editor-worker", "z3-worker"];

/** Copies the run-time dependencies of a package, and theirs, to where the bundles will find them. */
function copyDependencies(folder, stage) {
  for (const name of Object.keys(readManifest(folder).dependencies ?? {})) {
    const source = [join(folder, "node_modules", name), join("node_modules", name)].find(existsSync);
    const filter = (file) => !/\.(ts|map|mjs)$/.test(file);
    cpSync(source, join(stage, "dist", "node_modules", name), { recursive: true, dereference: true, filter });
    copyDependencies(source, stage);
  }
}

function fillStage(stage) {
  const manifest = Object.entries(readManifest(".")).filter(([field]) => !NPM_FIELDS.includes(field));
  writeFileSync(join(stage, "package.json"), JSON.stringify(Object.fromEntries(manifest), null, 2));
  writeFileSync(join(stage, ".vscodeignore"), ".vscodeignore\n");
  cpSync("client/README.md", join(stage, "README.md"));
  for (const path of ["client/language", "client/media", ...BUNDLES.map((name) => `dist/${name}.js`)]) {
    cpSync(path, join(stage, path), { recursive: true });
  }
  copyDependencies(".", stage);
}

const packagePath = resolve(process.argv[2] ?? `obligo-${readManifest(".").version}.vsix`);
const stage = mkdtempSync(join(tmpdir(), "obligo-vsix-"));
try {
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  fillStage(stage);
  await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
