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

export const webDist: string = join(root, "web/dist");

/** The one that ships has LTO and wasm-opt. The other builds in seconds. */
export type WorkerBuild = "shipping" | "dev";

export function workerDir(build: WorkerBuild): string {
  return join(root, build === "shipping" ? "edge/build" : "edge/build-dev");
}

export type Profile = "debug" | "release";

export function originBinary(profile: Profile): string {
  return join(targetDir, profile, "lintel");
}

export function npmBinary(name: string): string {
  return join(root, "node_modules/.bin", name);
}
