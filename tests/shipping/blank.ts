import { after } from "node:test";
import type { Env } from "../../launcher/shell.ts";
import { query, withDatabase } from "../../launcher/stack/postgres.ts";
import { analyticsDatabaseOf } from "../support/databases.ts";
import { type Lintel, openLintel } from "../support/lintel.ts";

/** An empty folder and a database server, with nothing else started. It is removed when the file or test ends. */
export async function blankLintel(env: Env = {}): Promise<Lintel> {
  const { lintel, stop } = await openLintel({ env });
  after(stop);
  await lintel.stack.startDatabase();
  return lintel;
}

export async function createDatabases({ databaseUrl }: Lintel): Promise<void> {
  for (const url of [databaseUrl, analyticsDatabaseOf(databaseUrl)]) {
    await query(withDatabase(url, "postgres"), `CREATE DATABASE ${new URL(url).pathname.slice(1)}`);
  }
}

export async function serve(lintel: Lintel): Promise<void> {
  lintel.origin = await lintel.stack.startOrigin();
  lintel.edge = await lintel.stack.startEdge();
}
