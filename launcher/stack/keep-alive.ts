import { setTimeout as sleep } from "node:timers/promises";
import { causeOf } from "../failure.ts";
import { say } from "../shell.ts";
import type { Service } from "./service.ts";

const FIRST_DELAY_MS = 200;
const MAX_DELAY_MS = 10_000;
/** A process that lived this long was not crashing in a loop. */
const STABLE_MS = 3_000;

const longer = (delay: number): number => Math.min(2 * delay, MAX_DELAY_MS);

function pause(delay: number, stopping: AbortSignal): Promise<void> {
  return sleep(delay, undefined, { signal: stopping }).catch(() => {});
}

/** Times, pids and the count of a repeated line differ between two failures of one cause. */
function gist(cause: string): string {
  return [...new Set(cause.replace(/\d+/g, "").split("\n"))].sort().join("\n");
}

/**
 * Tries until it works, and tells a cause only when it is new, starting with that of an `earlier` failure.
 * Returns false if `stopping` was aborted first.
 */
export async function keepTrying(attempt: () => unknown, stopping: AbortSignal, earlier?: Error): Promise<boolean> {
  let told = "";
  const tell = (error: unknown) => {
    const cause = causeOf(error);
    if (!stopping.aborted && gist(cause) !== told) say(cause);
    told = gist(cause);
  };
  if (earlier) tell(earlier);
  for (let delay = FIRST_DELAY_MS; !stopping.aborted; delay = longer(delay)) {
    try {
      await attempt();
      return !stopping.aborted;
    } catch (error) {
      tell(error);
    }
    await pause(delay, stopping);
  }
  return false;
}

/** Restarts a running service whenever it dies, until `stopping` is aborted. */
export async function keepAlive(service: Service, stopping: AbortSignal): Promise<void> {
  let delay = FIRST_DELAY_MS;
  while (!stopping.aborted) {
    const upSince = Date.now();
    const outcome = await service.ended;
    if (stopping.aborted) return;
    delay = Date.now() - upSince > STABLE_MS ? FIRST_DELAY_MS : longer(delay);
    say(`${service.name} ended (${outcome}); restarting it`);
    await pause(delay, stopping);
    if (await keepTrying(() => service.start(), stopping)) say(`${service.name} is back`);
  }
}
