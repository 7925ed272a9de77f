import { setTimeout as sleep } from "node:timers/promises";

type Falsy = false | 0 | "" | null | undefined;

const MAX_INTERVAL_MS = 200;

export interface Patience {
  timeoutMs?: number;
  /** By default it starts short, since most waits are, and grows. */
  intervalMs?: number;
}

/** Polls until `probe` returns something truthy. A probe that throws is tried again, and explains the timeout. */
export async function waitFor<T>(
  what: string,
  probe: () => T | Falsy | Promise<T | Falsy>,
  { timeoutMs = 45_000, intervalMs }: Patience = {},
): Promise<T> {
  const start = Date.now();
  for (;;) {
    let cause: unknown;
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (Date.now() - start > timeoutMs) {
      throw new Error(`Timed out waiting for ${what}${cause instanceof Error ? `: ${cause.message}` : ""}`, { cause });
    }
    await sleep(intervalMs ?? Math.min(MAX_INTERVAL_MS, 10 + (Date.now() - start) / 4));
  }
}
