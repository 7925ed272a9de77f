import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { query } from "../../launcher/stack/postgres.ts";
import { condaPrograms } from "../../tools/build/conda.ts";
import { startServer } from "./server.ts";

/** An empty server of another release than the launcher's. Returns the URL of its `postgres` database. */
export async function startPostgres(pin: string): Promise<string> {
  const [programs, port] = [condaPrograms(pin), await reservePort()];
  const url = `postgres://lintel@${LOOPBACK}:${port}/postgres`;
  const settings = [`port=${port}`, `listen_addresses=${LOOPBACK}`, "unix_socket_directories=", "fsync=off"];
  await startServer({
    name: "postgres",
    prepare(cwd, account) {
      const options = { ...account, cwd, env: { LC_ALL: "C", TZ: "UTC" } };
      const cluster = ["--pgdata=cluster", "--username=lintel", "--auth=trust", "--encoding=UTF8", "--no-sync"];
      execFileSync(join(programs, "initdb"), cluster, { ...options, stdio: "pipe" });
      const args = ["-D", "cluster", ...settings.flatMap((setting) => ["-c", setting])];
      return { ...options, file: join(programs, "postgres"), args, stopSignal: "SIGINT" };
    },
    isReady: async () => (await query(url, "SELECT 1")).length === 1,
  });
  return url;
}
