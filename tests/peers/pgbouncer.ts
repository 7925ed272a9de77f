import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { query, withDatabase } from "../../launcher/stack/postgres.ts";
import { findOnPath, requirePrograms } from "../../tools/programs.ts";
import { startServer } from "./server.ts";

export type PoolMode = "session" | "transaction" | "statement";

/** PgBouncer before every database of that server, with its defaults but for the mode. Returns the URL through it. */
export async function startPgBouncer(databaseUrl: string, mode: PoolMode): Promise<string> {
  await requirePrograms(["pgbouncer"], "Testing with a pooler");
  const [direct, pooled] = [new URL(databaseUrl), new URL(databaseUrl)];
  pooled.host = `${LOOPBACK}:${await reservePort()}`;
  const [user, password] = [direct.username, direct.password].map(decodeURIComponent);
  const configuration = `
[databases]
* = host=${direct.hostname} port=${direct.port || 5432}
[pgbouncer]
listen_addr = ${LOOPBACK}
listen_port = ${pooled.port}
unix_socket_dir =
auth_file = users.txt
pool_mode = ${mode}
`;

  await startServer({
    name: "pgbouncer",
    prepare(cwd, account) {
      writeFileSync(join(cwd, "pgbouncer.ini"), configuration);
      writeFileSync(join(cwd, "users.txt"), `"${user}" "${password}"\n`);
      return { ...account, file: findOnPath("pgbouncer") ?? "", args: ["pgbouncer.ini"], cwd, stopSignal: "SIGKILL" };
    },
    isReady: async () => (await query(withDatabase(pooled.href, "postgres"), "SELECT 1")).length === 1,
  });
  return pooled.href;
}
