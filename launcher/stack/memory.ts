import { totalmem } from "node:os";
import { Remedy } from "../shell.ts";

/** Above what a server of 1 GB reports, and below one of 2 GB. */
const SMALL_MB = 1_500;

/** The machine's memory, or its container's, unless the operator allows less. */
function megabytes(): number {
  const allowed = process.env.LINTEL_MEMORY_MB;
  if (!allowed) return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / 1e6;
  if (!/^[1-9]\d*$/.test(allowed)) throw new Remedy("LINTEL_MEMORY_MB must be a whole number above 0.");
  return Number(allowed);
}

/** Fewer than PostgreSQL's usual buffers make large reports slower, but let everything fit a server of 1 GB. */
export function postgresBuffers(): string {
  return megabytes() <= SMALL_MB ? "48MB" : "128MB";
}
