import { spawnSync } from "node:child_process";
import { type Env, Remedy } from "../launcher/shell.ts";
import { root } from "./paths.ts";

/** Runs a command with its output shown, and throws if it fails. */
export function run(command: string, args: string[], options: { cwd?: string; env?: Env } = {}): void {
  const result = spawnSync(command, args, {
    cwd: options.cwd ?? root,
    env: { ...process.env, ...options.env },
    stdio: "inherit",
  });
  if (result.status !== 0) {
    const cause = result.error?.message ?? "see its output above";
    throw new Remedy(`\`${command} ${args.join(" ")}\` failed: ${cause}`);
  }
}
