// workerd keeps a SQLite file for each Durable Object. The Worker cannot mend one that does not open.
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { causeOf } from "../failure.ts";
import { say } from "../shell.ts";
import { isDamage } from "../sqlite/format.ts";
import { withPages } from "../sqlite/pages.ts";
import { requireSchema } from "../sqlite/read.ts";
import { salvageSpool } from "./salvage.ts";
import { writeWith } from "./write.ts";

const PARTS = ["", "-wal", "-shm"];
/** workerd's list of alarms. An object sets its own again when it is next called. */
const ALARMS = "metadata.sqlite";

/** Without the first, workerd cannot open an object. The Worker can save only the events that the second leads to. */
const VITAL_TABLES = ["_cf_METADATA", "spool"];

/** The same place as under wrangler, so a spool survives a change of runtime. */
export function objectsFolder(dataDir: string): string {
  return join(dataDir, "edge/v3/do");
}

export function damagedFolder(dataDir: string): string {
  return join(dataDir, "edge/damaged");
}

/** Why SQLite could not use the file, if it could not. Little of it is read, however large it is. */
function damageOf(file: string): string | undefined {
  // Its first write was interrupted, which SQLite undoes.
  if (fs.existsSync(`${file}-journal`)) return undefined;
  try {
    return withPages(file, (pages) => {
      if (pages.isLogDamaged) return "its log is damaged";
      if (pages.count === 0) return undefined;
      // SQLite would take it for a new database, and delete its log.
      if (fs.statSync(file).size === 0) return "it has been emptied";
      requireSchema(pages, VITAL_TABLES);
      return undefined;
    });
  } catch (error) {
    if (isDamage(error)) return (error as Error).message;
    throw error;
  }
}

function discard(file: string): string {
  for (const part of PARTS) fs.rmSync(file + part, { force: true });
  return "It held nothing that cannot be made again, and is deleted";
}

/** The new file is made first: if that fails, the old one is still in place for the next start to try. */
function replaceShard(file: string, folder: string): string {
  const fresh = `${file}.salvaged`;
  const aside = join(folder, `${new Date().toISOString().replace(/:/g, "")}-${basename(file)}`);
  fs.mkdirSync(folder, { recursive: true });
  const { events, isWhole } = withPages(file, (pages) => writeWith(fresh, (target) => salvageSpool(pages, target)));
  for (const part of PARTS) if (fs.existsSync(file + part)) fs.renameSync(file + part, aside + part);
  fs.renameSync(fresh, file);
  return `It is moved to ${aside}. Events saved: ${events}, ${isWhole ? "which is all" : "and others may be lost"}`;
}

/** For while workerd is down. It never keeps the edge from starting. Says whether it changed a file. */
export function mendObjectFiles(dataDir: string): boolean {
  let hasMended = false;
  for (const kind of ["Shard", "Store"]) {
    const folder = join(objectsFolder(dataDir), `lintel-${kind}`);
    const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => name.endsWith(".sqlite")) : [];
    for (const name of names) {
      const file = join(folder, name);
      let damage: string | undefined;
      try {
        damage = damageOf(file);
        if (!damage) continue;
        const outcome =
          kind === "Shard" && name !== ALARMS ? replaceShard(file, damagedFolder(dataDir)) : discard(file);
        say(`${file} cannot be used (${damage}). ${outcome}.`);
        hasMended = true;
      } catch (error) {
        const problem = damage ? `cannot be used (${damage}), and waits for the edge's next start` : "was not checked";
        say(`${file} ${problem}: ${causeOf(error)}`);
      }
    }
  }
  return hasMended;
}
