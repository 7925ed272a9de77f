import { type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { Remedy } from "../shell.ts";
import { signal } from "./processes.ts";

export interface Command extends Pick<SpawnOptions, "cwd" | "env" | "uid" | "gid"> {
  file: string;
  args: string[];
  /** Passed on as descriptor 3. */
  descriptor?: number;
  /** Asks for an orderly stop. */
  stopSignal: "SIGINT" | "SIGTERM" | "SIGKILL";
}

export interface Launched {
  pid: number;
  /** The exit code, or the name of the signal. By then the rest of its process group has been killed. */
  ended: Promise<number | string>;
}

// Its input closes only when this process dies, however that happens.
const TETHER = 'read -r _; kill -s CONT -- "-$1"; kill -s "$2" -- "-$1"';

/** Starts a process in a group of its own, out of reach of the terminal's Ctrl-C, that cannot outlive us. */
export async function launch(command: Command, onLine: (line: string) => void): Promise<Launched> {
  const { file, args, descriptor, stopSignal, ...options } = command;
  const child = spawn(file, args, { ...options, detached: true, stdio: ["ignore", "pipe", "pipe", descriptor] });
  const { pid } = child;
  if (pid === undefined) {
    const [error] = await once(child, "error");
    throw new Remedy(`${file} could not be started (${error.code}). If it is missing, run scripts/build.`);
  }
  for (const input of [child.stdout, child.stderr]) {
    if (input) createInterface({ input }).on("line", onLine);
  }
  const tether = spawn("/bin/sh", ["-c", TETHER, "tether", String(pid), stopSignal.slice("SIG".length)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  // Short of memory or of processes, the part runs without one. The next start ends what is left.
  tether.on("error", () => {});
  const ended = once(child, "exit").then(([code, signalName]) => {
    signal(-pid, "SIGKILL");
    tether.kill("SIGKILL");
    return code ?? signalName;
  });
  return { pid, ended };
}
