// The built part of the npm package.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { PACKAGE_LAYOUT } from "../../launcher/installation.ts";
import { Remedy, say } from "../../launcher/shell.ts";
import { WORKER_MODULES } from "../../launcher/stack/workerd.ts";
import { buildAll } from "../build/all.ts";
import { compatibilityDate, requireWorkerBuild } from "../checkout.ts";
import { originBinary, type Profile, root, webDist } from "../paths.ts";
import { thirdPartyLicenses } from "./licenses.ts";

/** pg is CommonJS, and asks for Node's own modules by `require`. */
const BANNER = `#!/usr/bin/env node
import { createRequire as requireFrom } from "node:module";
const require = requireFrom(import.meta.url);`;

export function readProfile(source: string, text: string | undefined): Profile {
  const profile = text || "release";
  if (profile === "release" || profile === "debug") return profile;
  throw new Remedy(`${source} must be release or debug, not "${text}".`);
}

/** Cargo could miss a change to web/dist, and the package would then ship an older app. */
function requireEmbeddedApp(binary: string): void {
  const app = join(webDist, "app/index.html");
  if (fs.existsSync(app) && fs.readFileSync(binary).includes(fs.readFileSync(app))) return;
  const problem = `${binary} does not hold the present web app`;
  if (!process.env.LINTEL_SKIP_BUILD) throw new Remedy(`${problem}. Run \`cargo clean --workspace\`, then this.`);
  say(`${problem}, so do not ship this package; LINTEL_SKIP_BUILD is set`);
}

function copy(from: string, to: string): void {
  fs.mkdirSync(dirname(to), { recursive: true });
  fs.copyFileSync(from, to);
}

export async function bundleLauncher(folder: string): Promise<void> {
  await build({
    absWorkingDir: root,
    entryPoints: ["launcher/main.ts"],
    outfile: join(folder, PACKAGE_LAYOUT.launcher),
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    external: ["pg-native"],
    banner: { js: BANNER },
    define: { COMPATIBILITY_DATE: JSON.stringify(compatibilityDate()) },
  });
}

/** Makes `folder`/dist afresh. */
export async function buildDist(profile: Profile, folder: string): Promise<void> {
  await buildAll(profile, "shipping");
  const binary = originBinary(profile);
  if (!fs.existsSync(binary)) throw new Remedy(`${binary} has not been built. Run this without LINTEL_SKIP_BUILD.`);
  const worker = requireWorkerBuild("shipping");
  requireEmbeddedApp(binary);

  fs.rmSync(join(folder, "dist"), { recursive: true, force: true });
  copy(binary, join(folder, PACKAGE_LAYOUT.binary));
  for (const name of WORKER_MODULES) copy(join(worker, name), join(folder, PACKAGE_LAYOUT.worker, name));
  await bundleLauncher(folder);
  fs.writeFileSync(join(folder, "dist/THIRD-PARTY-LICENSES.txt"), thirdPartyLicenses());
}
