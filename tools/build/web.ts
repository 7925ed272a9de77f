import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "../paths.ts";

const dist = join(root, "web/dist");

/** An untouched file keeps Cargo from rebuilding the origin, which embeds it. */
function writeIfChanged(path: string, content: string): void {
  if (!existsSync(path) || readFileSync(path, "utf8") !== content) writeFileSync(path, content);
}

export async function buildWeb(): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: [join(root, "web/tracker/main.ts")],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2020",
    write: false,
  });
  mkdirSync(dist, { recursive: true });
  writeIfChanged(join(dist, "tracker.js"), outputFiles[0]?.text.trim() ?? "");
}
