import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../paths.ts";
import type { Files } from "./assets.ts";

const read = (path: string): string => readFileSync(join(root, path), "utf8");

/** The API reference at /docs. RapiDoc is one script that loads no font or style from elsewhere. */
export function docsFiles(): Files {
  return {
    "index.html": read("web/docs/index.html"),
    "rapidoc.js": read("node_modules/rapidoc/dist/rapidoc-min.js"),
    "licenses.txt": read("node_modules/rapidoc/dist/rapidoc-min.js.LICENSE.txt"),
  };
}
