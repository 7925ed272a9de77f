import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout. */
export const root: string = resolve(fileURLToPath(import.meta.url), "../..");

/** Outside the checkout, so that a second clone reuses the compiled tools. */
export const toolCache: string = resolve(
  process.env.LINTEL_TOOL_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "lintel"),
);

export const targetDir: string = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

export const workerDir: string = join(root, "edge/build");

export type Profile = "debug" | "release";

export function originBinary(profile: Profile): string {
  return join(targetDir, profile, "lintel");
}

export function npmBinary(name: string): string {
  return join(root, "node_modules/.bin", name);
}
