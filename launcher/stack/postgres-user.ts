// PostgreSQL refuses to run as root. Its stand-in user may be unable to reach the checkout or the data folder
// (under /root, say), and the folders above those are not ours to open up.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { output, Remedy } from "../shell.ts";
import { hasProcfs } from "./processes.ts";

export interface Account {
  uid: number;
  gid: number;
}

/** Undefined unless we are root. */
export function unprivilegedAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  for (const name of ["postgres", "nobody"]) {
    const [uid, gid] = [output("id", ["-u", name]), output("id", ["-g", name])];
    if (uid && gid) return { uid: Number(uid), gid: Number(gid) };
  }
  throw new Remedy(
    "PostgreSQL cannot run as root. Add a user for it (`useradd --system postgres`), or set DATABASE_URL.",
  );
}

/** Undefined if the account cannot run it. */
export function majorVersion(installation: string, account?: Account): number | undefined {
  const { stdout } = spawnSync(join(installation, "bin/postgres"), ["--version"], { ...account, cwd: "/" });
  return Number(/\(PostgreSQL\) (\d+)/.exec(String(stdout))?.[1]) || undefined;
}

function copyOnce(installation: string, copy: string): void {
  if (fs.existsSync(copy)) return;
  const draft = fs.mkdtempSync(`${copy}-`);
  try {
    fs.cpSync(installation, draft, { recursive: true, verbatimSymlinks: true });
    output("chmod", ["-R", "a+rX,go-w", draft]);
    // After a power cut, the copy's name must not stand for empty files.
    output("sync", ["-f", draft]);
    fs.renameSync(draft, copy);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    // Another stack may have finished its copy first.
    if (!fs.existsSync(copy)) throw Object.assign(error as Error, { path: copy });
  }
}

/** The programs where they are, or else a copy in a public folder: they find their libraries by their real path. */
export function reachableInstallation(installation: string, account: Account): string {
  if (majorVersion(installation, account)) return installation;
  const program = fs.readFileSync(join(installation, "bin/postgres"));
  const name = `lintel-postgres-${createHash("sha256").update(program).digest("hex").slice(0, 12)}`;
  for (const parent of ["/var/tmp", "/tmp"].filter((folder) => fs.existsSync(folder))) {
    const copy = join(parent, name);
    copyOnce(installation, copy);
    // Anyone can write to these folders, so trust only what root put there.
    const found = fs.lstatSync(copy);
    if (found.isDirectory() && found.uid === 0 && majorVersion(copy, account)) return copy;
  }
  throw new Remedy(
    `User ${account.uid} cannot run the PostgreSQL in ${installation}. Set DATABASE_URL, or do not use root.`,
  );
}

/** Gives the account one folder. Through an inherited descriptor it needs no right to the folders above. */
export function handOver(folder: string, account: Account): { path: string; descriptor?: number } {
  if (fs.statSync(folder).uid !== account.uid) output("chown", ["-R", `${account.uid}:${account.gid}`, folder]);
  return hasProcfs ? { path: "/proc/self/fd/3", descriptor: fs.openSync(folder, "r") } : { path: folder };
}
