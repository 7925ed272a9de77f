import { output, Remedy } from "../../launcher/shell.ts";
import type { Profile, WorkerBuild } from "../paths.ts";
import { buildEdge } from "./edge.ts";
import { buildOrigin } from "./origin.ts";
import { buildWeb } from "./web.ts";
import { chosenWorker } from "./worker-choice.ts";

export function requireRust(): void {
  if (output("cargo", ["--version"]) === undefined) {
    throw new Remedy("Rust is needed. Install it from https://rustup.rs, then run this again.");
  }
  if (output("cc", ["--version"]) === undefined) {
    throw new Remedy("A C compiler is needed. Install build-essential (Debian) or Xcode's command line tools (macOS).");
  }
}

/** With LINTEL_SKIP_BUILD set, these use whatever was built last. */
export async function buildServer(profile: Profile): Promise<void> {
  if (process.env.LINTEL_SKIP_BUILD) return;
  requireRust();
  // The origin embeds it.
  await buildWeb();
  buildOrigin(profile);
}

export async function buildWorker(build: WorkerBuild): Promise<void> {
  if (process.env.LINTEL_SKIP_BUILD) return;
  requireRust();
  await buildEdge(build);
}

export async function buildAll(profile: Profile, worker = chosenWorker()): Promise<void> {
  await buildWorker(worker);
  await buildServer(profile);
}
