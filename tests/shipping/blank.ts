import { after } from "node:test";
import type { Env } from "../../tools/shell.ts";
import { reservePort } from "../../tools/stack/ports.ts";
import { query, withDatabase } from "../../tools/stack/postgres.ts";
import { makeScratchFolder, removeScratchFolder, SCRATCH_POSTGRES } from "../../tools/stack/scratch.ts";
import { Stack } from "../../tools/stack/stack.ts";
import { analyticsDatabaseOf, dropDatabases, freshSharedDatabase } from "../support/databases.ts";
import { Lintel } from "../support/index.ts";
import { Logs } from "../support/logs.ts";

/** An empty folder and a database server, with nothing else started. It is removed when the file or test ends. */
export async function blankLintel(env: Env = {}): Promise<Lintel> {
  const [dataDir, logs, databaseUrl] = [makeScratchFolder(), new Logs(), freshSharedDatabase()];
  const stack = await Stack.open({
    ...{ dataDir, databaseUrl, port: await reservePort(), profile: "debug", log: logs.add },
    postgresSettings: SCRATCH_POSTGRES,
    originEnv: { ANALYTICS_DATABASE_URL: undefined, ...env },
    edgeVars: { LINTEL_CLIENT_IP_HEADER: "cf-connecting-ip" },
  });
  after(async () => {
    await stack.stop();
    if (databaseUrl) await dropDatabases(databaseUrl);
    removeScratchFolder(dataDir);
  });
  await stack.startDatabase();
  return new Lintel(stack, logs);
}

export async function createDatabases({ databaseUrl }: Lintel): Promise<void> {
  for (const url of [databaseUrl, analyticsDatabaseOf(databaseUrl)]) {
    await query(withDatabase(url, "postgres"), `CREATE DATABASE ${new URL(url).pathname.slice(1)}`);
  }
}

export async function serve(lintel: Lintel): Promise<void> {
  lintel.origin = await lintel.stack.startOrigin();
  lintel.edge = await lintel.stack.startEdge("workerd");
}
