import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { basename } from "node:path";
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

/** The same without blocking, for when a server of ours runs meanwhile: it would stall once its log's pipe is full. */
export async function runBeside(command: string, args: string[], env: Env = {}): Promise<void> {
  const child = spawn(command, args, { cwd: root, env: { ...process.env, ...env }, stdio: "inherit" });
  const forward = (name: NodeJS.Signals) => child.kill(name);
  process.on("SIGINT", forward).on("SIGTERM", forward);
  const [code] = await once(child, "exit");
  process.off("SIGINT", forward).off("SIGTERM", forward);
  if (code !== 0)
    throw new Remedy(`\`${[basename(command), ...args.slice(0, 1)].join(" ")}\` failed: see its output above`);
}
