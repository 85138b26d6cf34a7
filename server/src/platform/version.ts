// The product's version, with a hash of the build: two builds of one version may give different verdicts.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundlePath } from "./bundles";

/** Such as `0.1.0+3f2a9c1b7d40`. The build writes it beside the bundles. */
export function productVersion(): string {
  return readFileSync(join(dirname(bundlePath("obligo")), "version.txt"), "utf8").trim();
}
