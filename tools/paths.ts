import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

declare const PACKAGED: { compatibilityDate: string } | undefined;

/** Set by the bundler in the npm package's launcher. Undefined in a checkout. */
export const packaged = typeof PACKAGED === "undefined" ? undefined : PACKAGED;

/** The checkout, or the installed package. */
export const root: string = resolve(fileURLToPath(import.meta.url), "../..");

/** Where things are within the npm package. */
export const PACKAGE_LAYOUT = { launcher: "dist/lintel.js", binary: "dist/bin/lintel", worker: "dist/worker" };

/** Outside the checkout, so that a second clone reuses the compiled tools. */
export const toolCache: string = resolve(
  process.env.LINTEL_TOOL_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "lintel"),
);

export const targetDir: string = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

export const workerDir: string = join(root, packaged ? PACKAGE_LAYOUT.worker : "edge/build");

export type Profile = "debug" | "release";

export function originBinary(profile: Profile): string {
  return packaged ? join(root, PACKAGE_LAYOUT.binary) : join(targetDir, profile, "lintel");
}

export function npmBinary(name: string): string {
  return join(root, "node_modules/.bin", name);
}
