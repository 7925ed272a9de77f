// The one way in which the launcher writes a file.
import * as fs from "node:fs";
import { dirname } from "node:path";

function holds(path: string, content: Buffer): boolean {
  const found = fs.statSync(path, { throwIfNoEntry: false });
  return found?.size === content.length && fs.readFileSync(path).equals(content);
}

function syncFolder(folder: string): void {
  const descriptor = fs.openSync(folder, "r");
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    // Not every file system can.
    if (!["EINVAL", "ENOTSUP"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The file is readable by its owner alone. After a failure or a power cut, it is whole or as it was. */
export function writeWith<T>(path: string, fill: (descriptor: number) => T): T {
  const draft = `${path}.draft`;
  fs.rmSync(draft, { force: true });
  // "x" follows no link, which matters when root writes in PostgreSQL's folder.
  const descriptor = fs.openSync(draft, "wx", 0o600);
  try {
    const result = fill(descriptor);
    fs.fsyncSync(descriptor);
    fs.renameSync(draft, path);
    syncFolder(dirname(path));
    return result;
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw Object.assign(error as Error, { path });
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A file that already has this content is left alone, so a restart needs no room on the disk. */
export function writePrivately(path: string, content: string | Buffer): void {
  const bytes = Buffer.from(content);
  if (!holds(path, bytes)) writeWith(path, (descriptor) => fs.writeFileSync(descriptor, bytes));
}
