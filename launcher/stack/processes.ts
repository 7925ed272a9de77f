import * as fs from "node:fs";
import { output } from "../shell.ts";

export interface ProcessInfo {
  pid: number;
  parent: number;
  /** With the pid, this tells a process from a later one that was given the same number. */
  started: string;
  name: string;
}

export type Identity = Pick<ProcessInfo, "pid" | "started">;

export const hasProcfs: boolean = fs.existsSync("/proc/self/stat");

function fromProcfs(pid: number): ProcessInfo | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, "utf8");
    const nameEnd = stat.lastIndexOf(")");
    const fields = stat.slice(nameEnd + 2).split(" ");
    // A zombie still holds its ports and files until its last thread is gone.
    if (fields[0] === "Z" && Number(fields[17]) <= 1) return undefined;
    const name = stat.slice(stat.indexOf("(") + 1, nameEnd);
    return { pid, parent: Number(fields[1]), started: fields[19] ?? "", name };
  } catch {
    return undefined;
  }
}

function fromPs(selection: string[]): ProcessInfo[] {
  const table = output("ps", [...selection, "-o", "pid=,ppid=,state=,lstart=,comm="], { LC_ALL: "C" }) ?? "";
  return table.split("\n").flatMap((line) => {
    const [pid, parent, state, ...rest] = line.trim().split(/\s+/);
    if (!state || state.startsWith("Z")) return [];
    const [started, name] = [rest.slice(0, 5).join(" "), rest.slice(5).join(" ")];
    return [{ pid: Number(pid), parent: Number(parent), started, name }];
  });
}

/** Undefined once the process has ended, whether or not anyone has reaped it. */
export function findProcess(pid: number): ProcessInfo | undefined {
  return hasProcfs ? fromProcfs(pid) : fromPs(["-p", String(pid)])[0];
}

export function isRunning({ pid, started }: Identity): boolean {
  return findProcess(pid)?.started === started;
}

export function descendants(pid: number): ProcessInfo[] {
  const all = hasProcfs
    ? fs.readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) && fromProcfs(Number(name))) || [])
    : fromPs(["-A"]);
  const below = (parent: number): ProcessInfo[] =>
    all.filter((child) => child.parent === parent).flatMap((child) => [child, ...below(child.pid)]);
  return below(pid);
}

/** A negative pid names a process group. One that has already ended is no error. */
export function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    // macOS answers EPERM for a group that holds only zombies.
    if (!["ESRCH", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}
