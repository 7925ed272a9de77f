import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PLATFORMS } from "../../web/page/platforms.ts";
import { root } from "../paths.ts";
import { type Files, icon, minified } from "./assets.ts";

/** The parts that the origin inlines into a bio page, and that the editor's preview reuses. */
export async function pageFiles(): Promise<Files> {
  const files: Files = {
    "base.css": await minified("web/page/base.css"),
    "embeds.js": await minified("web/page/embeds.ts"),
  };
  for (const theme of readdirSync(join(root, "web/page/themes")).sort()) {
    files[`theme-${theme}`] = await minified(`web/page/themes/${theme}`);
  }
  for (const platform of Object.keys(PLATFORMS)) files[`icon-${platform}.svg`] = icon(`brand-${platform}`);
  return files;
}
