import assert from "node:assert/strict";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { basename } from "node:path";
import { text } from "node:stream/consumers";
import type { Env } from "../../launcher/shell.ts";
import { waitFor } from "../../launcher/wait.ts";

/** The `lintel` command, or a script, as a shell would run it. `env` is all of its environment. */
export class Launcher {
  readonly file: string;
  readonly cwd: string;
  readonly env: Env;
  /** Of the latest `start`. */
  output = "";
  #server?: ChildProcess;
  #exited: Promise<unknown[]> = Promise.resolve([]);

  constructor(file: string, cwd: string, env: Env) {
    this.file = file;
    this.cwd = cwd;
    this.env = env;
  }

  get pid(): number {
    return this.#server?.pid ?? Number.NaN;
  }

  async run(args: string[], env: Env = {}): Promise<{ code: number | null; stdout: string; stderr: string }> {
    const child = this.#spawn(args, env);
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    return { code, stdout, stderr };
  }

  /** Runs a command that must succeed, and returns what it prints. */
  async read(args: string[], env: Env = {}): Promise<string> {
    const { code, stdout, stderr } = await this.run(args, env);
    assert.equal(code, 0, `lintel ${args.join(" ")} failed:\n${stdout}${stderr}`);
    return stdout;
  }

  /** Returns once it says that it serves. */
  async start(command: string | string[], env: Env = {}): Promise<void> {
    const args = [command].flat();
    const line = [basename(this.file), ...args].join(" ");
    const child = this.#spawn(args, env);
    this.#server = child;
    this.#exited = once(child, "exit");
    this.output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (more) => {
        this.output += more;
      });
    }
    const ready = args[0] === "serve" ? '"listening"' : "Ctrl-C stops everything";
    const isSettled = () => child.exitCode !== null || this.output.includes(ready);
    await waitFor(`${line} to start`, isSettled, { timeoutMs: 180_000 });
    assert.equal(child.exitCode, null, `${line} failed:\n${this.output}`);
  }

  /** Signals it alone, by default as systemd does. Returns the exit code. */
  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<unknown> {
    this.#server?.kill(signal);
    return (await this.#exited)[0];
  }

  #spawn(args: string[], env: Env) {
    return spawn(this.file, args, { cwd: this.cwd, env: { ...this.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  }
}
