// What the launcher's code runs when it is used from this checkout.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Programs } from "../launcher/installation.ts";
import { Remedy } from "../launcher/shell.ts";
import { WORKER_MODULES } from "../launcher/stack/workerd.ts";
import { chosenWorker } from "./build/worker-choice.ts";
import { originBinary, type Profile, root, type WorkerBuild, workerDir } from "./paths.ts";

/** Returns its folder. */
export function requireWorkerBuild(build: WorkerBuild): string {
  if (WORKER_MODULES.every((name) => existsSync(join(workerDir(build), name)))) return workerDir(build);
  throw new Remedy(`The Worker has not been built. Run \`scripts/build ${build === "dev" ? "edge-dev" : "edge"}\`.`);
}

export function compatibilityDate(): string {
  const date = /^compatibility_date = "(.+)"/m.exec(readFileSync(join(root, "wrangler.toml"), "utf8"))?.[1];
  if (!date) throw new Remedy("wrangler.toml has no compatibility_date. Restore it with `git checkout wrangler.toml`.");
  return date;
}

export function builtPrograms(profile: Profile): Programs {
  return { binary: originBinary(profile), worker: workerDir(chosenWorker()), compatibilityDate: compatibilityDate() };
}
