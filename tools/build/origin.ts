import { say } from "../../launcher/shell.ts";
import type { Profile } from "../paths.ts";
import { run } from "../run.ts";

export function buildOrigin(profile: Profile): void {
  say(`building the origin (${profile}; several minutes the first time)`);
  run("cargo", [
    "build",
    "--locked",
    "--workspace",
    "--bin",
    "lintel",
    ...(profile === "release" ? ["--release"] : []),
  ]);
}
