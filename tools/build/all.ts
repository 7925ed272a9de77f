import { output, Remedy } from "../../launcher/shell.ts";
import type { Profile } from "../paths.ts";
import { buildEdge } from "./edge.ts";
import { buildOrigin } from "./origin.ts";
import { buildWeb } from "./web.ts";

export function requireRust(): void {
  if (output("cargo", ["--version"]) === undefined) {
    throw new Remedy("Rust is needed. Install it from https://rustup.rs, then run this again.");
  }
  if (output("cc", ["--version"]) === undefined) {
    throw new Remedy("A C compiler is needed. Install build-essential (Debian) or Xcode's command line tools (macOS).");
  }
}

/** With LINTEL_SKIP_BUILD set, whatever was built last is used. */
export async function buildAll(profile: Profile, originFeatures?: string[]): Promise<void> {
  if (process.env.LINTEL_SKIP_BUILD) return;
  requireRust();
  await buildWeb();
  await buildEdge();
  buildOrigin(profile, originFeatures);
}
