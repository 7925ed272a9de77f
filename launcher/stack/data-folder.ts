import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { Remedy, say } from "../shell.ts";
import { holdPipe, isPipeHeld, makePipe } from "./pipe.ts";
import { findProcess, isRunning, type ProcessInfo } from "./processes.ts";

/** npm empties node_modules whenever it likes, so data never goes there unasked. */
function outsideNodeModules(folder: string): string {
  return folder.replace(/\/node_modules(\/.*)?$/, "/");
}

export function configuredDataDir(home: string): string {
  return resolve(process.env.LINTEL_DATA || join(outsideNodeModules(home), ".data"));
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
    const isForbidden = (error as NodeJS.ErrnoException).code === "EACCES";
    const remedy = isForbidden ? "Run this as its owner" : "Restore it";
    throw new Remedy(`${path} cannot be read (${(error as Error).message}). ${remedy}, or set another LINTEL_DATA.`);
  }
}

/** The process that runs this folder's stack, if one does. Its pid may be of another container. */
export function folderOwner(dataDir: string): ProcessInfo | undefined {
  const owner = readJson<ProcessInfo>(runFile(dataDir, "owner.json"));
  return owner && (isRunning(owner) || isPipeHeld(runFile(dataDir, "owner.pipe"))) ? owner : undefined;
}

/** Makes this process the folder's only user, and returns the function that gives it up. */
export function claimFolder(dataDir: string): () => void {
  const [claim, pipe] = [runFile(dataDir, "owner.json"), runFile(dataDir, "owner.pipe")];
  const draft = `${claim}.draft-${process.pid}`;
  try {
    fs.mkdirSync(join(dataDir, "run"), { recursive: true, mode: 0o700 });
    writePrivately(draft, JSON.stringify(findProcess(process.pid)));
  } catch (error) {
    throw new Remedy(`${dataDir} cannot be written (${(error as Error).message}). Set LINTEL_DATA to another folder.`);
  }
  const hasPipe = makePipe(pipe);
  if (!hasPipe) say(`mkfifo could not make ${pipe}, so another container would not see that the folder is in use`);
  let letGo = () => {};
  try {
    if (fs.existsSync(claim) && !folderOwner(dataDir)) fs.rmSync(claim, { force: true });
    if (hasPipe) letGo = holdPipe(pipe);
    // Unlike a rename, a link fails if the claim exists.
    fs.linkSync(draft, claim);
  } catch (error) {
    letGo();
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const owner = folderOwner(dataDir);
    const where = owner && !isRunning(owner) ? " of another container" : "";
    throw new Remedy(
      `The data folder ${dataDir} is in use by process ${owner?.pid}${where}. ` +
        "Stop that stack, or run a second one with its own LINTEL_DATA and LINTEL_PORT.",
    );
  } finally {
    fs.rmSync(draft);
  }
  return () => {
    fs.rmSync(claim, { force: true });
    letGo();
  };
}
