import { join } from "node:path";
import { root } from "../paths.ts";
import { buildApp } from "./app.ts";
import { minified, syncFolder, writeIfChanged } from "./assets.ts";
import { docsFiles } from "./docs.ts";
import { pageFiles } from "./page.ts";

const dist = join(root, "web/dist");

export async function buildWeb(): Promise<void> {
  writeIfChanged(join(dist, "tracker.js"), await minified("web/tracker/main.ts"));
  const page = await pageFiles();
  syncFolder(join(dist, "page"), page);
  await buildApp(join(dist, "app"), page);
  syncFolder(join(dist, "docs"), docsFiles());
}
