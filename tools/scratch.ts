import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * For a server whose data is thrown away, and which many stacks share. Its password is 256 random bits, so stretching
 * would add nothing but a tenth of a second to each connection of a debug build.
 */
export const SCRATCH_POSTGRES = { fsync: "off", max_connections: "400", scram_iterations: "1" };

export function makeScratchFolder(): string {
  return mkdtempSync(join(tmpdir(), "lintel-"));
}

export function removeScratchFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
