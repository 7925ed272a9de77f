import { setTimeout as sleep } from "node:timers/promises";
import { Remedy } from "../shell.ts";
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

  /** Returns once it serves. */
  async start(): Promise<void> {
    if (this.#current) throw new Error(`${this.name} is already running`);
    const lastLines: string[] = [];
    const command = this.#spec.prepare();
    const launched = await launch(command, (line) => {
      if (lastLines.push(line) > LAST_LINES) lastLines.shift();
      this.#log(this.name, line);
    });
    const { pid } = launched;
    const hasEnded = () => this.pid !== pid;
    this.#current = { ...launched, stopSignal: command.stopSignal };
    recordProcesses(this.#dataDir, this.name, pid);
    this.ended = launched.ended.then(async (outcome) => {
      await endRecorded(this.#dataDir, this.name);
      this.#current = undefined;
      return outcome;
    });

    const deadline = Date.now() + START_TIMEOUT_MS;
    while (!(await this.#spec.isReady().catch(() => false)) || hasEnded()) {
      if (hasEnded() || Date.now() > deadline) {
        await this.kill();
        throw new Remedy(`${this.name} did not start. Its last lines:\n${lastLines.join("\n")}`);
      }
      await sleep(25);
    }
    // Again, now that it has its children.
    recordProcesses(this.#dataDir, this.name, pid);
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
