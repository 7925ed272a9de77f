import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import type { Installation } from "../installation.ts";
import { type Env, Remedy } from "../shell.ts";

/** The origin's executable, which holds every command but `up`. */
export class Binary {
  readonly #file: string;
  readonly #remedy: string;

  constructor({ programs, isPackaged }: Installation) {
    this.#file = programs.binary;
    this.#remedy = isPackaged ? "Install a package that was built for this system." : "Run scripts/build.";
  }

  /** Runs a command on our own terminal, and makes its exit code ours. Says whether it succeeded. */
  async run(args: string[], env: Env = {}): Promise<boolean> {
    const child = spawn(this.#file, args, { env: { ...process.env, ...env }, stdio: "inherit" });
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(name, () => child.kill(name));
    const [code] = await once(child, "exit");
    process.exitCode = code ?? 1;
    return code === 0;
  }

  /** What a command prints. Its failure is thrown. */
  read(args: string[], env: Env = {}): string {
    const { status, stdout, stderr } = this.#attempt(args, env);
    if (status !== 0) throw new Remedy(stderr.trim().replace(/^lintel: /, ""));
    return stdout;
  }

  /** Asks the binary itself, so that help, a typing error or `openapi` never starts a database. */
  needsDatabase(args: string[]): boolean {
    const { status, stdout, stderr } = this.#attempt(args, { DATABASE_URL: undefined });
    return status === 1 && (stdout + stderr).includes("DATABASE_URL");
  }

  #attempt(args: string[], env: Env) {
    const file = this.#file;
    const result = spawnSync(file, args, { env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 64 << 20 });
    // The dynamic loader speaks for a binary that was built against a newer C library.
    const problem = result.error?.message ?? /version `GLIBC_.*/.exec(result.stderr)?.[0];
    if (!problem) return result;
    throw new Remedy(`${file} does not run (${problem}). ${this.#remedy}`);
  }
}
