import { setTimeout as sleep } from "node:timers/promises";

type Falsy = false | 0 | "" | null | undefined;

export interface Patience {
  timeoutMs?: number;
  intervalMs?: number;
}

/** Polls until `probe` returns something truthy. A probe that throws is tried again, and explains the timeout. */
export async function waitFor<T>(
  what: string,
  probe: () => T | Falsy | Promise<T | Falsy>,
  { timeoutMs = 45_000, intervalMs = 100 }: Patience = {},
): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    let cause: unknown;
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (Date.now() > deadline) {
      throw new Error(`Timed out waiting for ${what}${cause instanceof Error ? `: ${cause.message}` : ""}`, { cause });
    }
    await sleep(intervalMs);
  }
}
