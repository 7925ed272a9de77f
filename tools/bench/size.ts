import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { WORKER_MODULES } from "../../launcher/stack/workerd.ts";
import { requireWorkerBuild } from "../checkout.ts";
import { printFigure, whole } from "./figures.ts";

export const WORKER_TARGET_BYTES = 600_000;

/** As wrangler counts it: all modules, compressed together. */
export function gzippedWorkerBytes(): number {
  const modules = WORKER_MODULES.map((name) => readFileSync(join(requireWorkerBuild("shipping"), name)));
  return gzipSync(Buffer.concat(modules)).length;
}

export function size(): void {
  const bytes = gzippedWorkerBytes();
  const target = `under ${WORKER_TARGET_BYTES / 1_000} KB`;
  printFigure("The Worker, gzipped", `${whole(bytes / 1_000)} KB`, target, bytes < WORKER_TARGET_BYTES);
}
