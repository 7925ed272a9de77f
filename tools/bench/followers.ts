// The first page of a long list of followers through the edge, in turn with that of a short one.

import { Remedy } from "../../launcher/shell.ts";
import { expectOk } from "../client/expect.ts";
import { median, percentile, printFigure, whole } from "./figures.ts";
import { copyUser } from "./people.ts";
import type { Load, Rig } from "./rig.ts";

const LENGTHS = [100_000, 20];
const PAGE_SIZE = 20;
const REQUESTS_PER_RUN = 11;
const TARGET_MS = 50;

/** The first `count` fans follow, a minute apart, with fan1 the latest. */
async function addFollowers({ sql }: Rig, userId: string, count: number): Promise<void> {
  await sql(
    `INSERT INTO follows (id, follower_id, followed_id, created_at)
     SELECT gen_random_uuid(), id, $1, now() - n * interval '1 minute'
     FROM generate_series(1, $2) AS n JOIN users ON username = 'fan' || n ORDER BY n DESC`,
    [userId, count],
  );
}

export async function followers(rig: Rig, load: Load): Promise<void> {
  const viewer = await rig.accounts.user();
  await copyUser(rig, viewer, "fan", Math.max(...LENGTHS));
  const lists = [];
  for (const length of LENGTHS) {
    const { id } = await rig.accounts.user();
    await addFollowers(rig, id, length);
    lists.push({ id, length, times: [] as number[] });
  }
  // As autovacuum would have, over the time that such a list takes to grow.
  await rig.sql("VACUUM ANALYZE");

  for (let request = 0; request <= load.runs * REQUESTS_PER_RUN; request++) {
    for (const { id, length, times } of lists) {
      const started = performance.now();
      const { items, total } = expectOk(await viewer.api.get(`users/${id}/followers?size=${PAGE_SIZE}`));
      // The first request only warms the caches.
      if (request > 0) times.push(performance.now() - started);
      if (total !== length || items.length !== PAGE_SIZE || items[0].user.username !== "fan1") {
        throw new Remedy(
          `FAILED: of ${length} followers, the list has ${total} and starts ${JSON.stringify(items[0])}`,
        );
      }
    }
  }
  for (const { length, times } of lists) {
    const figure = `median ${median(times).toFixed(1)} ms, slowest of ${times.length} ${percentile(times, 1).toFixed(1)} ms`;
    const name = `The first page of ${whole(length)} followers`;
    printFigure(name, figure, `under ${TARGET_MS} ms`, median(times) < TARGET_MS);
  }
}
