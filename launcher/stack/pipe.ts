// A named pipe as a sign of life. Unlike a pid, it is seen from every container that has the folder; unlike a socket,
// its path may be of any length. The kernel lets go of it however its holder ends.
import { closeSync, constants, openSync, rmSync, statSync } from "node:fs";
import { output } from "../shell.ts";

const { O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;

/** A copy of the folder may have made a plain file of it. */
function isPipe(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFIFO() ?? false;
}

/** Says whether it is there now: not every file system has pipes. */
export function makePipe(path: string): boolean {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) rmSync(path);
  if (!isPipe(path)) output("mkfifo", ["-m", "600", path]);
  return isPipe(path);
}

/** Returns the function that lets go, which may be called twice. */
export function holdPipe(path: string): () => void {
  let descriptor: number | undefined = openSync(path, O_RDONLY | O_NONBLOCK);
  return () => {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
}

/** A pipe with no reader cannot be opened for writing. */
export function isPipeHeld(path: string): boolean {
  if (!isPipe(path)) return false;
  try {
    closeSync(openSync(path, O_WRONLY | O_NONBLOCK));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENXIO") return false;
    throw error;
  }
}
