// Finds the pages of an object's SQLite file, as SQLite itself lays them out.
import { globSync } from "node:fs";
import { join } from "node:path";
import { output } from "../../launcher/shell.ts";
import { objectsFolder } from "../../launcher/stack/object-files.ts";

export const PAGE_BYTES = 4096;

export interface Page {
  file: string;
  offset: number;
  kind: "internal" | "leaf" | "overflow";
  /** SQLite's path to it. An overflow page's ends in its place in the chain. */
  path: string;
}

const LIST = `
import json, sqlite3, sys
database = sqlite3.connect(sys.argv[1])
database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
print(json.dumps(database.execute("SELECT pageno, pagetype, path FROM dbstat WHERE name = ? ORDER BY path", sys.argv[2:]).fetchall()))`;

/** For while workerd is down. Of the largest such table, in the order of its rows. Its log is folded in first. */
export function pagesOf(dataDir: string, kind: "Shard" | "Store", table: string): Page[] {
  const tables = globSync(join(objectsFolder(dataDir), `lintel-${kind}`, "*.sqlite")).map((file) => {
    const rows: [number, Page["kind"], string][] = JSON.parse(output("python3", ["-c", LIST, file, table]) ?? "");
    return rows.map(([number, kind, path]) => ({ file, offset: (number - 1) * PAGE_BYTES, kind, path }));
  });
  return tables.sort((one, other) => other.length - one.length)[0] ?? [];
}
