import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { root } from "../paths.ts";
import { Remedy } from "../shell.ts";
import { findProcess, isRunning, type ProcessInfo } from "./processes.ts";

export function configuredDataDir(): string {
  return resolve(process.env.LINTEL_DATA || join(root, ".data"));
}

/** A file of the running stack: pids, generated configuration. */
export function runFile(dataDir: string, name: string): string {
  return join(dataDir, "run", name);
}

/** Readable by its owner alone, and never seen half written. */
export function writePrivately(path: string, content: string): void {
  const draft = `${path}.${process.pid}`;
  fs.writeFileSync(draft, content, { mode: 0o600 });
  fs.renameSync(draft, path);
}

export function readJson<T>(path: string): T | undefined {
  try {
    return JSON.parse(fs.readFileSync(path, "utf8"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Remedy(`${path} cannot be read (${(error as Error).message}). Restore it, or set another LINTEL_DATA.`);
  }
}

/** The process that runs this folder's stack, if one does. */
export function folderOwner(dataDir: string): ProcessInfo | undefined {
  const owner = readJson<ProcessInfo>(runFile(dataDir, "owner.json"));
  return owner && isRunning(owner) ? owner : undefined;
}

/** Makes this process the folder's only user, and returns the function that gives it up. */
export function claimFolder(dataDir: string): () => void {
  const claim = runFile(dataDir, "owner.json");
  const draft = `${claim}.draft-${process.pid}`;
  try {
    fs.mkdirSync(join(dataDir, "run"), { recursive: true, mode: 0o700 });
    writePrivately(draft, JSON.stringify(findProcess(process.pid)));
  } catch (error) {
    throw new Remedy(`${dataDir} cannot be written (${(error as Error).message}). Set LINTEL_DATA to another folder.`);
  }
  try {
    if (fs.existsSync(claim) && !folderOwner(dataDir)) fs.rmSync(claim, { force: true });
    // Unlike a rename, a link fails if the claim exists.
    fs.linkSync(draft, claim);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    throw new Remedy(
      `The data folder ${dataDir} is in use by process ${folderOwner(dataDir)?.pid}. ` +
        "Stop that stack, or run a second one with its own LINTEL_DATA and LINTEL_PORT.",
    );
  } finally {
    fs.rmSync(draft);
  }
  return () => fs.rmSync(claim, { force: true });
}
