import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { causeOf, isDiskFull } from "./failure.ts";

export type Env = Record<string, string | undefined>;

/** A failure whose message names the remedy, so it is shown without a stack trace. */
export class Remedy extends Error {}

export function say(message: string): void {
  console.error(`lintel: ${message}`);
}

export function pathFolders(): string[] {
  return (process.env.PATH ?? "").split(delimiter);
}

/** What a command prints, or undefined if it is missing or fails. */
export function output(command: string, args: string[], env: Env = {}): string | undefined {
  const result = spawnSync(command, args, { env: { ...process.env, ...env }, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

export async function main(body: () => Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof Remedy || isDiskFull(error))) throw error;
    say(causeOf(error));
    process.exit(1);
  }
}
