import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { Accounts } from "../../tools/client/accounts.ts";
import { Api, type Json } from "../../tools/client/api.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { root } from "../../tools/paths.ts";
import type { Env } from "../../tools/shell.ts";
import { readJson, runFile } from "../../tools/stack/data-folder.ts";
import { reservePort } from "../../tools/stack/ports.ts";
import { query } from "../../tools/stack/postgres.ts";
import { makeScratchFolder, removeScratchFolder } from "../../tools/stack/scratch.ts";
import { ORIGIN_ENV_FILE } from "../../tools/stack/stack.ts";
import { waitFor } from "../../tools/wait.ts";
import { type CommandResult, runCommand } from "./command.ts";
import { analyticsDatabaseOf } from "./databases.ts";

export type Part = "postgres" | "origin" | "edge";

/** The real `scripts/dev`, on a port and in a data folder of its own. */
export class Dev {
  readonly port: number;
  readonly dataDir: string;
  readonly api: Api;
  readonly accounts: Accounts;
  /** Of the latest start. */
  output = "";
  #process?: ChildProcess;
  #exited: Promise<unknown[]> = Promise.resolve([]);

  /** Not started yet. It is stopped and removed when the file or test ends. */
  static async create(): Promise<Dev> {
    // Under root, PostgreSQL's user cannot enter this folder.
    const parent = makeScratchFolder();
    const dev = new Dev(await reservePort(), join(parent, "lintel data"));
    after(async () => {
      await dev.end("SIGINT");
      removeScratchFolder(parent);
    });
    return dev;
  }

  private constructor(port: number, dataDir: string) {
    this.port = port;
    this.dataDir = dataDir;
    this.api = new Api(`http://localhost:${port}`);
    this.accounts = new Accounts(this.api, new Outbox(dataDir));
  }

  get env(): Env {
    const ownDatabase = { DATABASE_URL: undefined, ANALYTICS_DATABASE_URL: undefined };
    return { ...ownDatabase, LINTEL_PORT: String(this.port), LINTEL_DATA: this.dataDir, LINTEL_SKIP_BUILD: "1" };
  }

  get supervisorPid(): number {
    return this.#process?.pid ?? Number.NaN;
  }

  get databaseUrl(): string {
    return readJson<Env>(runFile(this.dataDir, ORIGIN_ENV_FILE))?.DATABASE_URL ?? "";
  }

  analyticsSql = (text: string, values?: unknown[]): Promise<Json[]> =>
    query(analyticsDatabaseOf(this.databaseUrl), text, values);

  /** Returns once it has printed its URL. */
  async start(...args: string[]): Promise<void> {
    const child = spawn(join(root, "scripts/dev"), args, { env: { ...process.env, ...this.env } });
    this.#process = child;
    this.#exited = once(child, "exit");
    this.output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        this.output += text;
      });
    }
    const isSettled = () => child.exitCode !== null || this.output.includes("Ctrl-C stops everything");
    await waitFor("scripts/dev to start", isSettled, { timeoutMs: 180_000 });
    if (child.exitCode !== null) throw new Error(`scripts/dev failed:\n${this.output}`);
  }

  /** Signals the supervisor alone, and returns its exit code. */
  async end(signal: NodeJS.Signals): Promise<unknown> {
    this.#process?.kill(signal);
    return (await this.#exited)[0];
  }

  /** Runs one of `scripts/` to its end, against this stack. */
  script(name: string, args: string[] = [], env: Env = {}): Promise<CommandResult> {
    return runCommand(join(root, "scripts", name), args, { env: { ...this.env, ...env } });
  }

  pid(part: Part): number {
    return Number(readFileSync(runFile(this.dataDir, `${part}.pid`), "utf8"));
  }

  async untilAnswers(path: string): Promise<void> {
    const answers = async () => (await this.api.get(path, { timeoutMs: 2_000 })).status === 200;
    await waitFor(`${path} to answer`, answers, { timeoutMs: 90_000 });
  }
}
