// Gathers what the app's folders declare, so that a new folder needs no line in any list.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Files, icon } from "./assets.ts";

/** The app's own files, by their paths inside `source`. */
export function appFiles(source: string): string[] {
  const paths = readdirSync(source, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => !path.startsWith("generated")).sort();
}

const imports = (name: string, paths: string[]) =>
  paths.map((path, index) => `import { ${name} as ${name}${index} } from "../${path}";\n`).join("");

const list = (name: string, paths: string[]) => `[${paths.map((_, index) => name + index).join(", ")}]`;

async function icons(source: string, paths: string[]): Promise<string> {
  const modules: { ICONS: string[] }[] = await Promise.all(
    paths.map((path) => import(pathToFileURL(join(source, path)).href)),
  );
  const markup = Object.fromEntries(modules.flatMap(({ ICONS }) => ICONS).map((name) => [name, icon(name)]));
  return `export const ICONS = ${JSON.stringify(markup, null, 2)};\n`;
}

/** Sheets cascade by file name, whatever their folder. One with no number in front thus comes after all that have. */
function styles(paths: string[]): string {
  const byName = paths.toSorted((one, other) => basename(one).localeCompare(basename(other), "en"));
  return byName.map((path) => `@import "../${path}";\n`).join("");
}

export async function registryFiles(source: string): Promise<Files> {
  const all = appFiles(source);
  const matching = (pattern: RegExp) => all.filter((path) => pattern.test(path));
  const screens = matching(/^[^/]+\/screens\.tsx?$/);
  const sections = matching(/^admin\/[^/]+\/screens\.tsx?$/);
  return {
    "screens.ts": `${imports("screens", screens)}export const DECLARED = ${list("screens", screens)};\n`,
    "sections.ts": `${imports("sections", sections)}export const SECTIONS = ${list("sections", sections)}.flat();\n`,
    "icons.ts": await icons(source, matching(/\/icons\.ts$/)),
    "main.css": styles(matching(/\.css$/)),
  };
}
