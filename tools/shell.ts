import { spawnSync } from "node:child_process";
import { root } from "./paths.ts";

export type Env = Record<string, string | undefined>;

/** A failure whose message names the remedy, so it is shown without a stack trace. */
export class Remedy extends Error {}

export function say(message: string): void {
  console.error(`lintel: ${message}`);
}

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

/** What a command prints, or undefined if it is missing or fails. */
export function output(command: string, args: string[], env: Env = {}): string | undefined {
  const result = spawnSync(command, args, { cwd: root, env: { ...process.env, ...env }, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

export async function main(body: () => Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof Remedy)) throw error;
    say(error.message);
    process.exit(1);
  }
}
