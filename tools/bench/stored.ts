import { Remedy } from "../../launcher/shell.ts";
import { waitFor } from "../../launcher/wait.ts";
import { whole } from "./figures.ts";
import type { Rig } from "./rig.ts";

export type EventTable = "sessions" | "pageviews" | "hits";

const IDS_AT_ONCE = 50_000;
const PATIENCE = { timeoutMs: 120_000, intervalMs: 250 };

/** Returns how many seconds that took. */
export async function untilStored({ analyticsSql }: Rig, table: EventTable, ids: string[]): Promise<number> {
  const since = Date.now();
  const query = `SELECT id FROM unnest($1::uuid[]) AS sent(id) WHERE NOT EXISTS (SELECT FROM ${table} WHERE id = sent.id)`;
  for (let start = 0; start < ids.length; start += IDS_AT_ONCE) {
    let missing = ids.slice(start, start + IDS_AT_ONCE);
    const isComplete = async () => {
      missing = (await analyticsSql(query, [missing])).map(({ id }) => id);
      return missing.length === 0;
    };
    await waitFor(`the ${table} to be stored`, isComplete, PATIENCE).catch(() => {
      throw new Remedy(
        `FAILED: ${whole(missing.length)} of ${whole(ids.length)} acknowledged ${table} were not stored`,
      );
    });
  }
  return (Date.now() - since) / 1000;
}

/** Until the origin has stored the slices of busy pages, which is work for PostgreSQL after a run has ended. */
export async function untilSliced({ analyticsSql }: Rig): Promise<void> {
  const busy = `SELECT FROM stale_slices LEFT JOIN slices USING (page_id, slice)
    GROUP BY page_id, slice HAVING sum(events) >= 50 OR count(stored_at) > 0`;
  await waitFor("the slices", async () => (await analyticsSql(busy)).length === 0, PATIENCE);
}

/** All that a stack has acknowledged of one kind of event, to be held against all that it has stored. */
export class Ledger {
  readonly #rig: Rig;
  readonly #table: EventTable;
  #ids: string[] = [];
  #confirmed = 0;
  #unanswered = 0;

  constructor(rig: Rig, table: EventTable) {
    this.#rig = rig;
    this.#table = table;
  }

  /** A request that got no reply may have been stored or not. */
  add(ids: string[], unanswered: number): void {
    this.#ids = this.#ids.concat(ids);
    this.#unanswered += unanswered;
  }

  /** Returns how many seconds that took. */
  untilStored(): Promise<number> {
    const recent = this.#ids.slice(this.#confirmed);
    this.#confirmed = this.#ids.length;
    return untilStored(this.#rig, this.#table, recent);
  }

  async countStored(): Promise<number> {
    return (await this.#rig.analyticsSql(`SELECT count(*)::int FROM ${this.#table}`))[0].count;
  }

  /** An id is its row's key, so an event stored twice would show as a row too many. Returns a line to print. */
  async checkStoredOnce(): Promise<string> {
    await this.untilStored();
    const stored = await this.countStored();
    const acknowledged = this.#ids.length;
    const counts = `${whole(acknowledged)} ${this.#table} acknowledged, ${whole(this.#unanswered)} unanswered, ${whole(stored)} stored`;
    const isExact = stored >= acknowledged && stored <= acknowledged + this.#unanswered;
    if (!isExact || new Set(this.#ids).size !== acknowledged) throw new Remedy(`FAILED: ${counts}`);
    return `Every acknowledged id was stored once: ${counts}.`;
  }
}
