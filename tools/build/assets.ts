import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { root } from "../paths.ts";

/** Contents by file name. */
export type Files = Record<string, string>;

export const BROWSERS = ["es2020", "chrome100", "firefox110", "safari15.4"];

/** An untouched file keeps Cargo from rebuilding the origin, which embeds it. */
export function writeIfChanged(path: string, content: string): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  if (!fs.existsSync(path) || fs.readFileSync(path, "utf8") !== content) fs.writeFileSync(path, content);
}

/** Makes `folder` hold these files and no others. */
export function syncFolder(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) writeIfChanged(join(folder, name), content);
  for (const name of fs.readdirSync(folder)) {
    if (!(name in files)) fs.rmSync(join(folder, name), { force: true });
  }
}

/** One script or style sheet with its imports, small enough to inline. */
export async function minified(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(root, entry)],
    bundle: true,
    minify: true,
    format: "iife",
    target: BROWSERS,
    write: false,
  });
  return outputFiles[0]?.text.trim() ?? "";
}

/** An outline icon of Tabler Icons (MIT), as markup to inline. It takes the colour of the text around it. */
export function icon(name: string): string {
  const source = fs.readFileSync(fileURLToPath(import.meta.resolve(`@tabler/icons/outline/${name}.svg`)), "utf8");
  // A path that starts with another attribute is the icon's invisible bounding box.
  const paths = [...source.matchAll(/<path d="([^"]+)"/g)].map(([, path]) => `<path d="${path}"/>`);
  const pen = 'fill="none" stroke="currentColor" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"';
  return `<svg viewBox="0 0 24 24" ${pen} aria-hidden="true">${paths.join("")}</svg>`;
}
