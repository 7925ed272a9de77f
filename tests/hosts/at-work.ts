import assert from "node:assert/strict";
import { browse } from "../shipping/witness.ts";
import { addLink, type Lintel, waitForOverview } from "../support/index.ts";

/** Uses both databases and the job queue: a sign-up with its mail, a page, beacons, and a report. */
export async function expectAtWork(lintel: Lintel): Promise<void> {
  const creator = await lintel.accounts.creator();
  await browse(lintel, creator, await addLink(creator));
  const figures = { views: 2, clicks: 1, sessions: 1 };
  await waitForOverview(creator, figures);
  const settled = await lintel.cli(["analytics", "settle"]);
  assert.equal(settled.code, 0, settled.stderr);
  await waitForOverview(creator, figures);
  const doctor = await lintel.cli(["doctor"]);
  assert.equal(doctor.code, 0, doctor.stdout);
}
