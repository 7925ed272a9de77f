// How many round trips to an object a visitor waits for, when each takes as long as one to another continent.
import assert from "node:assert/strict";
import { loadPage } from "../client/page.ts";
import { makeDistant } from "./distant/edge.ts";
import { median, printFigure } from "./figures.ts";
import type { Rig } from "./rig.ts";

const DELAY_MS = 150;
const SAMPLES = 15;
/** After this, neither the isolate's page nor its settings may be used unchecked. */
const IDLE_MS = 20_000;

async function millisOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function distance(rig: Rig): Promise<void> {
  const { username } = await rig.accounts.creator();
  const edge = await makeDistant(rig.stack.dataDir, rig.edge, rig.api);
  let stamp = await loadPage(rig.api, username);
  const view = async () => {
    stamp = await loadPage(rig.api, username);
  };
  const hit = async () => assert.ok((await rig.api.post("analytics/hit", stamp)).data.id);
  await hit();

  let clockAheadMs = 0;
  const rows = [
    ["A page whose copy is fresh", view, false, 0],
    ["A page, in an isolate that has been idle", view, true, 1],
    ["A beacon", hit, false, 1],
    ["A beacon, in an isolate that has been idle", hit, true, 1],
  ] as const;
  for (const [name, work, isIdle, target] of rows) {
    const measure = async (delayMs: number) => {
      const samples: number[] = [];
      while (samples.length < SAMPLES) {
        await view();
        if (isIdle) clockAheadMs += IDLE_MS;
        await edge.set({ delayMs, clockAheadMs });
        samples.push(await millisOf(work));
      }
      return median(samples);
    };
    const [near, far] = [await measure(0), await measure(DELAY_MS)];
    const trips = (far - near) / DELAY_MS;
    const figure = `${trips.toFixed(1)} round trips (${near.toFixed(0)} ms near, ${far.toFixed(0)} ms far)`;
    printFigure(name, figure, `${target}`, trips < target + 0.5);
  }
}
