import pg from "pg";
import { type Lintel, type Reply, waitFor } from "../support/index.ts";

const WAITING = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";

/**
 * Makes requests overlap for certain. Writes to `table` are held up while each in turn runs as far as it can, which
 * takes it past any check that it makes without a lock. Then all go on together.
 */
export async function overlap(lintel: Lintel, table: string, requests: (() => Promise<Reply>)[]): Promise<Reply[]> {
  const obstacle = new pg.Client({ connectionString: lintel.databaseUrl });
  await obstacle.connect();
  const replies: Promise<Reply>[] = [];
  try {
    await obstacle.query(`BEGIN; LOCK TABLE ${table} IN SHARE MODE`);
    for (const request of requests) {
      replies.push(request());
      await waitFor("the request to be held up", async () => (await lintel.sql(WAITING)).length >= replies.length);
    }
  } finally {
    await obstacle.end();
  }
  return Promise.all(replies);
}
