// The hash by which obligations are recognised in the cache.
import { createHash } from "node:crypto";

/** Equal for equal lists of parts and, for all practical purposes, only for those. No part may hold U+0000. */
export function digestOf(parts: readonly (string | number | bigint)[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("base64url");
}
