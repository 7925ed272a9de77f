import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { isDiskFull } from "../failure.ts";
import { Remedy, say } from "../shell.ts";
import { holdPipe, isPipeHeld, makePipe } from "./pipe.ts";
import { findProcess, type Identity, isRunning } from "./processes.ts";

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

/** The claim is the text of a symbolic link: that is made whole or not at all, only once, and on a full disk too. */
function readClaim(claim: string): Identity | undefined {
  try {
    return JSON.parse(fs.readlinkSync(claim));
  } catch {
    // There is none, or it is a plain file, as the first release makes it.
    return readJson(claim);
  }
}

/** Some versions of Node's `rm` pass over a link that leads nowhere. */
function removeClaim(claim: string): void {
  if (fs.lstatSync(claim, { throwIfNoEntry: false })) fs.unlinkSync(claim);
}

/** The process that runs this folder's stack, if one does. Its pid may be of another container. */
export function folderOwner(dataDir: string): Identity | undefined {
  const owner = readClaim(runFile(dataDir, "owner.json"));
  return owner && (isRunning(owner) || isPipeHeld(runFile(dataDir, "owner.pipe"))) ? owner : undefined;
}

function inUse(dataDir: string): Remedy {
  const owner = folderOwner(dataDir);
  const where = owner && !isRunning(owner) ? " of another container" : "";
  return new Remedy(
    `The data folder ${dataDir} is in use by process ${owner?.pid}${where}. ` +
      "Stop that stack, or run a second one with its own LINTEL_DATA and LINTEL_PORT.",
  );
}

/** Makes this process the folder's only user, and returns the function that gives it up. */
export function claimFolder(dataDir: string): () => void {
  const [claim, pipe] = [runFile(dataDir, "owner.json"), runFile(dataDir, "owner.pipe")];
  let letGo = () => {};
  try {
    fs.mkdirSync(join(dataDir, "run"), { recursive: true, mode: 0o700 });
    const hasPipe = makePipe(pipe);
    if (readClaim(claim) && !folderOwner(dataDir)) removeClaim(claim);
    if (hasPipe) letGo = holdPipe(pipe);
    // Under 60 bytes, so it fits in the inode.
    fs.symlinkSync(JSON.stringify(findProcess(process.pid), ["pid", "started"]), claim);
    if (!hasPipe) say(`mkfifo could not make ${pipe}, so another container would not see that the folder is in use`);
  } catch (error) {
    letGo();
    if (error instanceof Remedy) throw error;
    if (isDiskFull(error)) throw Object.assign(error as Error, { path: dataDir });
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" && syscall === "symlink") throw inUse(dataDir);
    throw new Remedy(`${dataDir} cannot be written (${message}). Mend that, or set LINTEL_DATA to another folder.`);
  }
  return () => {
    removeClaim(claim);
    letGo();
  };
}
