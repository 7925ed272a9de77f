import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";

const stampIn = (outputDir: string): string => join(outputDir, ".sources");

/** Runs `build` unless `outputDir` was already made from these very inputs. */
export function buildIfChanged(inputs: (string | Buffer)[], outputDir: string, build: () => void): void {
  const digest = inputs.reduce((hash, input) => hash.update(input).update("\0"), createHash("sha256")).digest("hex");
  const stamp = stampIn(outputDir);
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== digest) build();
  fs.writeFileSync(stamp, digest);
}

/** When it was last found or made up to date. 0 if never. */
export function builtAt(outputDir: string): number {
  return fs.statSync(stampIn(outputDir), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
