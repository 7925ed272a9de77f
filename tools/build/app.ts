import { readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { build } from "esbuild";
import { root } from "../paths.ts";
import { BROWSERS, type Files, syncFolder, writeIfChanged } from "./assets.ts";
import { registryFiles } from "./registry.ts";
import { textFiles } from "./texts.ts";

const source = join(root, "web/app");

async function bundle(page: Files): Promise<Files> {
  const { outputFiles } = await build({
    entryPoints: ["main.tsx", "generated/main.css"].map((name) => join(source, name)),
    outdir: "assets",
    entryNames: "[name]-[hash]",
    chunkNames: "[name]-[hash]",
    assetNames: "[name]-[hash]",
    loader: { ".svg": "file" },
    define: { PAGE_FILES: JSON.stringify(page) },
    bundle: true,
    // The operator's screens are imported on demand.
    splitting: true,
    minify: true,
    format: "esm",
    target: BROWSERS,
    write: false,
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
}

/** Each asset's name holds a hash of its content, so that it can be cached for good. */
export async function buildApp(folder: string, page: Files): Promise<void> {
  // Real files rather than modules of the bundler's own, so that tsc checks them too.
  syncFolder(join(source, "generated"), { ...(await registryFiles(source)), ...textFiles(join(root, "locales/en")) });
  const assets = await bundle(page);
  let html = readFileSync(join(source, "index.html"), "utf8");
  for (const hashed of Object.keys(assets)) {
    const plain = hashed.slice(0, hashed.lastIndexOf("-")) + extname(hashed);
    html = html.replace(`/assets/${plain}`, `/assets/${hashed}`);
  }
  // esbuild calls what the parts share "chunk". Naming it here spares the browser a round trip.
  const shared = Object.keys(assets).filter((name) => name.startsWith("chunk-"));
  const preloads = shared.map((name) => `  <link rel="modulepreload" href="/app/assets/${name}">\n  `);
  html = html.replace("</head>", `${preloads.join("")}</head>`);
  syncFolder(join(folder, "assets"), assets);
  writeIfChanged(join(folder, "index.html"), html);
}
