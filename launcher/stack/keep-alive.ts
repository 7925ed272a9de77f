import { setTimeout as sleep } from "node:timers/promises";
import { say } from "../shell.ts";
import type { Service } from "./service.ts";

const FIRST_DELAY_MS = 200;
const MAX_DELAY_MS = 10_000;
/** A process that lived this long was not crashing in a loop. */
const STABLE_MS = 3_000;

/** Restarts a running service whenever it dies, until `stopping` is aborted. */
export async function keepAlive(service: Service, stopping: AbortSignal): Promise<void> {
  let delay = FIRST_DELAY_MS;
  while (!stopping.aborted) {
    const upSince = Date.now();
    const outcome = await service.ended;
    if (stopping.aborted) return;
    delay = Date.now() - upSince > STABLE_MS ? FIRST_DELAY_MS : Math.min(2 * delay, MAX_DELAY_MS);
    say(`${service.name} ended (${outcome}); restarting it`);
    try {
      await sleep(delay, undefined, { signal: stopping });
      await service.start();
      say(`${service.name} is back`);
    } catch (error) {
      if (!stopping.aborted) say((error as Error).message);
    }
  }
}
