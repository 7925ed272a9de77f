// What the launcher knows of a data folder.
import { existsSync, statfsSync, statSync } from "node:fs";
import { FULL_DISK } from "../failure.ts";
import { type Env, Remedy, say } from "../shell.ts";
import { folderOwner, readJson, runFile } from "../stack/data-folder.ts";
import { objectsFolder } from "../stack/object-files.ts";
import { postgresFolder } from "../stack/postgres.ts";
import { secretsFile } from "../stack/secrets.ts";
import { ORIGIN_ENV_FILE, Stack, type StackOptions } from "../stack/stack.ts";
import { writePrivately } from "../stack/write.ts";
import { waitFor } from "../wait.ts";

const LAST_VARIABLES_FILE = "up-variables.json";
/** For migrations, backups and other commands. */
const SPARE_CONNECTIONS = 40;

export function hasBeenUsed(dataDir: string): boolean {
  return existsSync(secretsFile(dataDir));
}

/** Whether the edge has run here, and so may hold pages. */
export function hasServed(dataDir: string): boolean {
  return existsSync(objectsFolder(dataDir));
}

/** The variables of the stack that runs in this folder, if one does. One that is starting is waited for. */
export async function runningVariables(dataDir: string): Promise<Env | undefined> {
  const published = () => readJson<Env>(runFile(dataDir, ORIGIN_ENV_FILE));
  if (!folderOwner(dataDir)) return undefined;
  if (!published() && statfsSync(dataDir).bavail === 0) throw new Remedy(`${dataDir}: ${FULL_DISK}`);
  await waitFor("the stack's database", () => published() || !folderOwner(dataDir), { timeoutMs: 180_000 });
  return folderOwner(dataDir) && published();
}

/** So that a command in a shell without the service's variables still finds the same databases and keys. */
export function rememberVariables(dataDir: string, variables: Env): void {
  writePrivately(runFile(dataDir, LAST_VARIABLES_FILE), JSON.stringify(variables));
}

export function rememberedVariables(dataDir: string): Env {
  return readJson<Env>(runFile(dataDir, LAST_VARIABLES_FILE)) ?? {};
}

/** Whether `up` has run here, or a restore has named a server. A folder that some other command made has neither. */
export function hasRememberedVariables(dataDir: string): boolean {
  return existsSync(runFile(dataDir, LAST_VARIABLES_FILE));
}

export function hasEmbeddedDatabase(dataDir: string): boolean {
  return existsSync(postgresFolder(dataDir));
}

/** With a variable forgotten, the origin would make an empty database, and the spool would drain into it. */
export function requireRememberedDatabases(dataDir: string, variables: Env): void {
  const remembered = rememberedVariables(dataDir);
  const missing = ["DATABASE_URL", "ANALYTICS_DATABASE_URL"].filter((name) => remembered[name] && !variables[name]);
  if (missing.length === 0) return;
  throw new Remedy(
    `${dataDir} was last used with ${missing.join(" and ")}, which this start lacks. Set the same again. ` +
      `To switch to the default on purpose, delete ${runFile(dataDir, LAST_VARIABLES_FILE)}; ` +
      "no data moves unless you back it up and restore it (docs/operators/deploying.md).",
  );
}

/** Root would leave files there that the owner could not open. */
export function requireOwnFolder(dataDir: string): void {
  if (!hasBeenUsed(dataDir)) return;
  const owner = statSync(secretsFile(dataDir)).uid;
  if (owner === process.getuid?.()) return;
  throw new Remedy(`${dataDir} belongs to user ${owner}. Run this as that user: sudo -u '#${owner}' ...`);
}

/** The origin's two pools, and PostgreSQL's usual 100 at least. */
function maxConnections({ LINTEL_DB_CONNECTIONS = "12", LINTEL_ANALYTICS_DB_CONNECTIONS = "8" }: Env): number {
  return Math.max(100, Number(LINTEL_DB_CONNECTIONS) + Number(LINTEL_ANALYTICS_DB_CONNECTIONS) + SPARE_CONNECTIONS);
}

/** The operator's `variables` replace what the stack would generate. */
export function openStack(options: StackOptions, variables: Env): Promise<Stack> {
  const { dataDir } = options;
  requireOwnFolder(dataDir);
  if (!hasBeenUsed(dataDir)) say(`starting a new data folder, ${dataDir}`);
  return Stack.open({
    ...options,
    databaseUrl: variables.DATABASE_URL,
    postgresSettings: {
      // The detail of an error quotes the row, which may hold an address.
      log_error_verbosity: "terse",
      max_connections: String(maxConnections(variables)),
    },
    originEnv: { LINTEL_MX_CHECK: process.env.LINTEL_MX_CHECK, ...variables },
  });
}
