import { setTimeout as sleep } from "node:timers/promises";
import { causeOf, fullDiskAdvice } from "../failure.ts";
import { Remedy, say } from "../shell.ts";
import { type Command, type Launched, launch } from "./launch.ts";
import { endRecorded, processTree, recordProcesses } from "./pid-files.ts";
import { signal } from "./processes.ts";

const START_TIMEOUT_MS = 120_000;
const STOP_TIMEOUT_MS = 15_000;
const LAST_LINES = 20;

export type Log = (service: string, line: string) => void;

export const printLog: Log = (service, line) => {
  if (line.trim()) console.log(`${service.padEnd(8)} | ${line}`);
};

export interface ServiceSpec {
  name: string;
  /** Called before every start. */
  prepare(): Command;
  isReady(): Promise<boolean>;
  /** For a process that can live on without serving: resolves when it does, or when `hasEnded` says it is gone. */
  untilBroken?(pid: number, hasEnded: () => boolean): Promise<void>;
}

/** One part of the stack. It stays down when it dies; `keepAlive` changes that. */
export class Service {
  readonly name: string;
  readonly #spec: ServiceSpec;
  readonly #dataDir: string;
  readonly #log: Log;
  #current?: Launched & { stopSignal: NodeJS.Signals };
  #hasFailedToStart = false;
  /** How the latest process ended, once it has and nothing of it is left. */
  ended: Promise<number | string> = Promise.resolve(0);

  constructor(spec: ServiceSpec, dataDir: string, log: Log) {
    this.name = spec.name;
    this.#spec = spec;
    this.#dataDir = dataDir;
    this.#log = log;
  }

  get pid(): number | undefined {
    return this.#current?.pid;
  }

  /** Returns once it serves. After a failed start its output is held back until then, so retries fill no log. */
  async start(): Promise<void> {
    if (this.#current) throw new Error(`${this.name} is already running`);
    const lastLines: string[] = [];
    const command = this.#spec.prepare();
    const launched = await launch(command, (line) => {
      if (lastLines.push(line) > LAST_LINES) lastLines.shift();
      if (!this.#hasFailedToStart) this.#log(this.name, line);
    });
    const { pid } = launched;
    const hasEnded = () => this.pid !== pid;
    this.#current = { ...launched, stopSignal: command.stopSignal };
    try {
      recordProcesses(this.#dataDir, this.name, pid);
    } catch {
      // Told below, if the part starts.
    }
    this.ended = launched.ended.then(async (outcome) => {
      // A failing disk must not end the supervisor, and the other parts with it.
      await endRecorded(this.#dataDir, this.name).catch((error) => say(causeOf(error)));
      this.#current = undefined;
      return outcome;
    });

    const deadline = Date.now() + START_TIMEOUT_MS;
    while (!(await this.#spec.isReady().catch(() => false)) || hasEnded()) {
      if (hasEnded() || Date.now() > deadline) {
        const failure = hasEnded() ? "did not start" : "did not start in time";
        await this.kill();
        this.#hasFailedToStart = true;
        const lines = [...lastLines, fullDiskAdvice(lastLines.join("\n")) ?? []].flat();
        throw new Remedy(`${this.name} ${failure}. Its last lines:\n${lines.join("\n")}`);
      }
      await sleep(25);
    }
    if (this.#hasFailedToStart) for (const line of lastLines) this.#log(this.name, line);
    this.#hasFailedToStart = false;
    try {
      // Again, now that it has its children.
      recordProcesses(this.#dataDir, this.name, pid);
    } catch (error) {
      // A full disk is no reason to leave a part down.
      say(`the pid of ${this.name} could not be recorded: ${causeOf(error)}`);
    }
    this.#spec.untilBroken?.(pid, hasEnded).then(() => (hasEnded() ? undefined : this.kill()));
  }

  /** Asks it to stop, kills it if it does not, and returns how it ended. */
  async stop(): Promise<number | string> {
    if (!this.#current) return this.ended;
    this.thaw();
    signal(this.#current.pid, this.#current.stopSignal);
    const timer = setTimeout(() => this.kill(), STOP_TIMEOUT_MS);
    return this.ended.finally(() => clearTimeout(timer));
  }

  async kill(): Promise<void> {
    this.#signalTree("SIGKILL");
    await this.ended;
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** It keeps its sockets open and answers nothing, like a machine that hangs. */
  freeze(): void {
    this.#signalTree("SIGSTOP");
  }

  thaw(): void {
    this.#signalTree("SIGCONT");
  }

  /** Not by group: PostgreSQL's children each make their own. */
  #signalTree(name: NodeJS.Signals): void {
    if (this.pid === undefined) return;
    for (const { pid } of processTree(this.pid)) signal(pid, name);
  }
}
