// Which build of the Worker a stack runs. The choice is kept in LINTEL_WORKER, so that child processes follow it.
import { Remedy } from "../../launcher/shell.ts";
import { type WorkerBuild, workerDir } from "../paths.ts";
import { builtAt } from "./stamp.ts";

/** Unless the variable is set already, or nothing is to be built. */
export function preferWorker(build: WorkerBuild): void {
  if (!process.env.LINTEL_SKIP_BUILD) process.env.LINTEL_WORKER ||= build;
}

/** Without a choice, whichever was built last. */
export function chosenWorker(): WorkerBuild {
  const chosen = process.env.LINTEL_WORKER;
  if (chosen === "shipping" || chosen === "dev") return chosen;
  if (chosen) throw new Remedy(`LINTEL_WORKER must be shipping or dev, not "${chosen}".`);
  return builtAt(workerDir("dev")) > builtAt(workerDir("shipping")) ? "dev" : "shipping";
}
