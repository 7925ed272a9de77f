import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { root } from "../paths.ts";

function filesUnder(path: string): string[] {
  if (!fs.statSync(path).isDirectory()) return [path];
  return fs
    .readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** Runs `build` unless `outputDir` was already made from these very sources. */
export async function buildIfChanged(sources: string[], outputDir: string, build: () => Promise<void>): Promise<void> {
  const hash = createHash("sha256");
  for (const file of sources.flatMap((source) => filesUnder(join(root, source)))) {
    hash.update(`${file.slice(root.length)}\0`).update(fs.readFileSync(file));
  }
  const digest = hash.digest("hex");
  const stamp = join(outputDir, ".sources");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === digest) return;
  await build();
  fs.writeFileSync(stamp, digest);
}
