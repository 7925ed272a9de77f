// The `lintel` command of the npm package. It is bundled for Node 20, with everything that it imports.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { lintel } from "./command/lintel.ts";
import { PACKAGE_LAYOUT } from "./installation.ts";
import { main } from "./shell.ts";

/** The bundler copies it from wrangler.toml, which the package lacks. */
declare const COMPATIBILITY_DATE: string;

const root = resolve(fileURLToPath(import.meta.url), "../..");
const programs = {
  binary: join(root, PACKAGE_LAYOUT.binary),
  worker: join(root, PACKAGE_LAYOUT.worker),
  compatibilityDate: COMPATIBILITY_DATE,
};

await main(() => lintel(process.argv.slice(2), { programs, isPackaged: true, home: process.cwd(), async build() {} }));
