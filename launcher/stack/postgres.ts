import * as fs from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { fullDiskAdvice } from "../failure.ts";
import { Remedy } from "../shell.ts";
import { type Command, launch } from "./launch.ts";
import { postgresBuffers } from "./memory.ts";
import { LOOPBACK, reservePort } from "./ports.ts";
import { npmInstallation, systemInstallation } from "./postgres-build.ts";
import { handOver, unprivilegedAccount } from "./postgres-user.ts";
import { findProcess } from "./processes.ts";
import { type Log, Service } from "./service.ts";
import { writePrivately } from "./write.ts";

const USER = "lintel";

export interface PostgresOptions {
  dataDir: string;
  password: string;
  log: Log;
  /** Server settings, as in postgresql.conf. */
  settings?: Record<string, string>;
}

export function withDatabase(serverUrl: string, database: string): string {
  const url = new URL(serverUrl);
  url.pathname = `/${database}`;
  return url.href;
}

/** Runs one statement on a connection of its own. */
export async function query<Row extends pg.QueryResultRow>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<Row[]> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 30_000 });
  // A lost connection also fails the statement, which is where it is reported.
  client.on("error", () => {});
  await client.connect();
  try {
    return (await client.query<Row>(text, values)).rows;
  } finally {
    await client.end();
  }
}

export function postgresFolder(dataDir: string): string {
  return join(dataDir, "postgres");
}

/** Built aside and then renamed, so an interrupted first start leaves no half cluster. */
async function createCluster(folder: string, password: string, initdb: Command): Promise<void> {
  const passwordFile = join(folder, "password");
  fs.rmSync(join(folder, "draft"), { recursive: true, force: true });
  writePrivately(passwordFile, password);
  if (initdb.uid !== undefined) fs.lchownSync(passwordFile, initdb.uid, initdb.gid ?? -1);
  const lines: string[] = [];
  const outcome = await (await launch(initdb, (line) => lines.push(line))).ended;
  fs.rmSync(passwordFile);
  if (outcome !== 0) {
    fs.rmSync(join(folder, "draft"), { recursive: true, force: true });
    const output = lines.join("\n");
    throw new Remedy(
      `initdb failed:\n${output}\n${fullDiskAdvice(output) ?? "Set DATABASE_URL to use another server."}`,
    );
  }
  fs.renameSync(join(folder, "draft"), join(folder, "cluster"));
}

/** PostgreSQL takes a killed server that nobody has reaped, or a stranger with its pid, for a living one. */
function removeStaleLock(folder: string): void {
  const lock = join(folder, "cluster/postmaster.pid");
  if (!fs.existsSync(lock)) return;
  const holder = findProcess(Number.parseInt(fs.readFileSync(lock, "utf8"), 10));
  if (!holder?.name.endsWith("postgres")) fs.rmSync(lock);
}

/** A server on loopback that keeps its files in the data folder. It is not started yet. */
export async function embeddedPostgres(options: PostgresOptions): Promise<{ service: Service; url: string }> {
  const { dataDir, password, log } = options;
  const folder = postgresFolder(dataDir);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const account = unprivilegedAccount();
  const installation = systemInstallation(account) ?? (await npmInstallation(account));
  const { path, descriptor } = account ? handOver(folder, account) : { path: folder };
  const program = (name: string, args: string[]): Command => ({
    ...account,
    file: join(installation, "bin", name),
    args,
    descriptor,
    cwd: "/",
    env: { LC_ALL: "C", TZ: "UTC" },
    stopSignal: "SIGINT",
  });

  if (!fs.existsSync(join(folder, "cluster"))) {
    const initdb = program("initdb", [
      ...[`--pgdata=${path}/draft`, `--username=${USER}`, `--pwfile=${path}/password`, "--auth=scram-sha-256"],
      ...["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
      ...(options.settings?.fsync === "off" ? ["--no-sync"] : []),
      // It takes effect when the password is stored.
      ...(options.settings?.scram_iterations ? [`--set=scram_iterations=${options.settings.scram_iterations}`] : []),
    ]);
    await createCluster(folder, password, initdb);
  }

  const port = await reservePort();
  const url = `postgres://${USER}:${password}@${LOOPBACK}:${port}/postgres`;
  const own = { port, listen_addresses: LOOPBACK, unix_socket_directories: "", shared_buffers: postgresBuffers() };
  const settings = { ...own, ...options.settings };
  const flags = Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  const prepare = () => {
    removeStaleLock(folder);
    return program("postgres", ["-D", `${path}/cluster`, ...flags]);
  };
  const isReady = async () => (await query(url, "SELECT 1")).length === 1;
  return { service: new Service({ name: "postgres", prepare, isReady }, dataDir, log), url };
}
