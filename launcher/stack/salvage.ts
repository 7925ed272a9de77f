import { isUtf8 } from "node:buffer";
import { FIRST_ROOT, TableBuilder } from "../sqlite/build.ts";
import type { Pages } from "../sqlite/pages.ts";
import { leavesInUse, type Row, readTable } from "../sqlite/read.ts";

/** As edge/src/runtime/shard/spool.rs makes it, before any other table. So its root is known without the schema. */
const SPOOL = "CREATE TABLE spool (position INTEGER PRIMARY KEY, events TEXT NOT NULL)";

export interface Salvaged {
  events: number;
  /** Whether every row could be read. */
  isWhole: boolean;
}

/** None if the text is damaged: the origin would refuse its whole batch. */
function countEvents(row: Buffer): number {
  try {
    return isUtf8(row) ? JSON.parse(`[${row}]`).length : 0;
  } catch {
    return 0;
  }
}

/** Writes a shard's database that holds the readable rows of a damaged one's spool. */
export function salvageSpool(damaged: Pages, descriptor: number): Salvaged {
  const table = new TableBuilder(descriptor);
  const salvaged = { events: 0, isWhole: !damaged.isLogDamaged };
  // The count of bytes so far, with no gap where a row is lost.
  let position = 0;
  const lose = () => {
    salvaged.isWhole = false;
  };
  const keep = ([, events]: Row) => {
    const count = events ? countEvents(events) : 0;
    if (!events || count === 0) return lose();
    position += events.length;
    table.add(position, [null, events]);
    salvaged.events += count;
  };
  const seen = new Set<number>();
  readTable(damaged, FIRST_ROOT, keep, lose, seen);
  // Rows that a lost page led to are still there. Those of the other tables hold no events.
  const keepEvents = (row: Row) => row[1]?.toString("latin1", 0, 1) === "{" && keep(row);
  for (const leaf of salvaged.isWhole ? [] : leavesInUse(damaged)) {
    if (!seen.has(leaf)) readTable(damaged, leaf, keepEvents, lose);
  }
  table.finish("spool", SPOOL);
  return salvaged;
}
