import { closeSync, openSync, writeSync } from "node:fs";

/** With zeros. */
export function overwrite(file: string, offset: number, length: number): void {
  const descriptor = openSync(file, "r+");
  writeSync(descriptor, Buffer.alloc(length), 0, length, offset);
  closeSync(descriptor);
}
