// The memory of workerd and the origin while pageviews come as fast as they are taken, each from a new address.
import { Remedy } from "../../launcher/shell.ts";
import { printFigure, whole } from "./figures.ts";
import { describeMemory, type Memory, peakMemory, readMemory, sampleDuring, thirds } from "./gauges.ts";
import type { Load, Rig } from "./rig.ts";
import { Ledger } from "./stored.ts";
import { pageviewsOfRealSessions } from "./visits.ts";
import { runWrk } from "./wrk.ts";

export const MEMORY_TARGET_MB = 250;
/** Garbage collection alone moves a peak by about this share. */
const FLAT_WITHIN = 0.1;

export async function memory(rig: Rig, load: Load): Promise<void> {
  const script = await pageviewsOfRealSessions(rig, await rig.accounts.creator());
  const ledger = new Ledger(rig, "pageviews");
  const printRow = (addresses: number, held: Memory) =>
    console.log(`${whole(addresses).padStart(10)} addresses: ${describeMemory(held)}`);

  console.log(`\nEach row is the peak of ${load.seconds} s.`);
  printRow(0, readMemory(rig));
  const peaks: Memory[] = [];
  for (let addresses = 0; addresses < load.addresses; ) {
    const [run, samples] = await sampleDuring(runWrk(rig.url, script, load, rig.stack.dataDir), () => readMemory(rig));
    const failures = run.replies - run.ids.length + run.unanswered;
    if (failures > 0 || run.replies === 0) throw new Remedy(`FAILED: ${failures} pageviews were not acknowledged`);
    ledger.add(run.ids, load.connections);
    addresses += run.ids.length;
    peaks.push(peakMemory(samples));
    printRow(addresses, peakMemory(samples));
  }

  await ledger.untilStored();
  const target = `under ${MEMORY_TARGET_MB} MB RSS`;
  for (const [name, held] of Object.entries({ "Peak memory": peakMemory(peaks), Afterwards: readMemory(rig) })) {
    printFigure(name, describeMemory(held), target, held.rss < MEMORY_TARGET_MB);
  }
  const levels = thirds(peaks).map((part) => peakMemory(part).rss);
  const [, middle = 0, last = 0] = levels;
  const flat = `flat, the last within ${100 * FLAT_WITHIN}% of the middle`;
  const figure = `${levels.map(whole).join(" / ")} MB RSS`;
  printFigure("The peak of each third", figure, flat, last <= middle * (1 + FLAT_WITHIN));
  console.log(await ledger.checkStoredOnce());
}
