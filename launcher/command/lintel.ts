// Decides what a command line needs, and gives it that.
import type { Installation } from "../installation.ts";
import { type Env, Remedy, say } from "../shell.ts";
import { configuredDataDir, folderOwner } from "../stack/data-folder.ts";
import { configuredPort } from "../stack/ports.ts";
import { Binary } from "./binary.ts";
import {
  hasBeenUsed,
  hasEmbeddedDatabase,
  hasRememberedVariables,
  openStack,
  rememberedVariables,
  rememberVariables,
  requireOwnFolder,
  runningVariables,
} from "./folder.ts";
import { adoptKeys, keysOfBackup } from "./restore.ts";
import { UP_HELP, UP_SUMMARY, up } from "./up.ts";
import { originVariables } from "./variables.ts";

const ORIGIN_SECRETS = ["LINTEL_EDGE_SECRET", "LINTEL_ENCRYPTION_KEYS", "LINTEL_HASH_SECRET"];

/** On an empty folder, these would report success for an installation that is somewhere else. */
const NEED_DATA = ["backup", "doctor"];

/** These leave files behind. The others touch only the databases, so root may run them on a stack that is up. */
const WRITE_FILES = ["backup", "restore", "serve"];

function withUp(help: string): string {
  return help.replace(/^Commands:\n( +)(\S+ +)/m, (_, indent: string, first: string) => {
    return `Commands:\n${indent}${"up".padEnd(first.length)}${UP_SUMMARY}\n${indent}${first}`;
  });
}

/** Whether the environment describes an origin by itself, with no help from the data folder. */
function hasOwnOrigin(dataDir: string): boolean {
  const secrets = ORIGIN_SECRETS.filter((name) => process.env[name]).length;
  return Boolean(process.env.DATABASE_URL) && secrets >= (hasBeenUsed(dataDir) ? ORIGIN_SECRETS.length : 1);
}

/** For a stack that is down: its database is started for this one command. */
async function runWithDatabase(installation: Installation, args: string[], dataDir: string): Promise<void> {
  const { programs, isPackaged } = installation;
  const binary = new Binary(installation);
  const [command = ""] = args;
  const wasUsed = hasBeenUsed(dataDir);
  if (!wasUsed && NEED_DATA.includes(command)) {
    throw new Remedy(`${dataDir} holds no Lintel. Set LINTEL_DATA to the folder that does, or run \`lintel up\`.`);
  }
  if (isPackaged && command === "serve" && !process.env.DATABASE_URL && !hasRememberedVariables(dataDir)) {
    throw new Remedy("DATABASE_URL is not set. `lintel serve` needs it; `lintel up` brings a PostgreSQL of its own.");
  }
  const keys: Env = command === "restore" ? keysOfBackup(binary, args) : {};
  const variables = { ...rememberedVariables(dataDir), ...keys, ...originVariables() };
  const stack = await openStack({ dataDir, port: configuredPort(), programs, log: () => {} }, variables);
  try {
    await stack.startDatabase();
    const succeeded = await binary.run(args, stack.originEnv);
    if (succeeded && command === "restore") {
      adoptKeys(stack, wasUsed);
      // The data is on the operator's server alone, so `up` must not start without it.
      if (!hasEmbeddedDatabase(dataDir) && !hasRememberedVariables(dataDir))
        rememberVariables(dataDir, originVariables());
    }
  } finally {
    await stack.stop();
  }
  if (!wasUsed && command !== "restore") {
    say(
      `this made a NEW installation in ${dataDir}, which \`lintel up\` will run. If you meant one that exists, set ` +
        `LINTEL_DATA to its folder, or give the variables of its \`serve\`: DATABASE_URL, LINTEL_PUBLIC_URL, ${ORIGIN_SECRETS.join(", ")}.`,
    );
  }
}

async function runAgainstStack(installation: Installation, args: string[], dataDir: string): Promise<unknown> {
  const binary = new Binary(installation);
  const running = await runningVariables(dataDir);
  if (WRITE_FILES.includes(args[0] ?? "")) requireOwnFolder(dataDir);
  const isOursRunning = args[0] !== "serve" && running?.DATABASE_URL === process.env.DATABASE_URL;
  if (hasOwnOrigin(dataDir) && !isOursRunning) return binary.run(args, { LINTEL_DATA: dataDir });
  if (!running) return runWithDatabase(installation, args, dataDir);
  if (args[0] === "restore") {
    throw new Remedy(`Lintel is running in ${dataDir}. Restore into an empty folder: set LINTEL_DATA to one.`);
  }
  return binary.run(args, running);
}

export async function lintel(args: string[], installation: Installation): Promise<void> {
  const [binary, dataDir, line] = [new Binary(installation), configuredDataDir(installation.home), args.join(" ")];
  if (/^(up (-h|--help)|help up)$/.test(line)) return console.log(UP_HELP);
  if (line === "up") return up(installation, dataDir);
  if (args[0] === "up") throw new Remedy("`lintel up` takes variables, not arguments. `lintel up --help` lists them.");

  if (!folderOwner(dataDir)) await installation.build();
  if (/^(|-h|--help|help)$/.test(line)) return console.log(withUp(binary.read(["--help"])).trimEnd());
  await (binary.needsDatabase(args) ? runAgainstStack(installation, args, dataDir) : binary.run(args));
}
