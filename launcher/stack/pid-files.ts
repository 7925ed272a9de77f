import * as fs from "node:fs";
import { waitFor } from "../wait.ts";
import { readJson, runFile } from "./data-folder.ts";
import { descendants, findProcess, isRunning, type ProcessInfo, signal } from "./processes.ts";
import { writePrivately } from "./write.ts";

const RECORD = ".processes.json";

export function processTree(pid: number): ProcessInfo[] {
  const leader = findProcess(pid);
  return leader ? [leader, ...descendants(pid)] : [];
}

/** `NAME.pid` is for people and scripts. The fuller record lets a later start end exactly these processes. */
export function recordProcesses(dataDir: string, name: string, pid: number): void {
  writePrivately(runFile(dataDir, `${name}.pid`), `${pid}\n`);
  writePrivately(runFile(dataDir, name + RECORD), JSON.stringify(processTree(pid)));
}

/** Kills what is left of a service, and returns once its ports and files are free. */
export async function endRecorded(dataDir: string, name: string): Promise<void> {
  const recorded = readJson<ProcessInfo[]>(runFile(dataDir, name + RECORD)) ?? [];
  const survivors = recorded.filter(isRunning).flatMap(({ pid }) => processTree(pid));
  for (const { pid } of survivors) signal(pid, "SIGKILL");
  await waitFor(`the old ${name} to end`, () => !survivors.some(isRunning), { intervalMs: 20 });
  for (const file of [`${name}.pid`, name + RECORD]) fs.rmSync(runFile(dataDir, file), { force: true });
}

/** Cleans up after a supervisor that was killed. The caller must hold the folder's claim. */
export async function endLeftovers(dataDir: string): Promise<void> {
  for (const file of fs.readdirSync(runFile(dataDir, ""))) {
    if (file.endsWith(RECORD)) await endRecorded(dataDir, file.slice(0, -RECORD.length));
  }
}
