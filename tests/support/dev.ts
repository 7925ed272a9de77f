import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import type { Env } from "../../launcher/shell.ts";
import { readJson, runFile } from "../../launcher/stack/data-folder.ts";
import { reservePort } from "../../launcher/stack/ports.ts";
import { query } from "../../launcher/stack/postgres.ts";
import { ORIGIN_ENV_FILE } from "../../launcher/stack/stack.ts";
import { waitFor } from "../../launcher/wait.ts";
import { Accounts } from "../../tools/client/accounts.ts";
import { Api, type Json } from "../../tools/client/api.ts";
import { Launcher } from "../../tools/client/launcher.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { root } from "../../tools/paths.ts";
import { makeScratchFolder, removeScratchFolder } from "../../tools/scratch.ts";
import { type CommandResult, runCommand } from "./command.ts";
import { analyticsDatabaseOf } from "./databases.ts";

export type Part = "postgres" | "origin" | "edge";

/** The real `scripts/dev`, on a port and in a data folder of its own. */
export class Dev extends Launcher {
  readonly port: number;
  readonly dataDir: string;
  readonly api: Api;
  readonly accounts: Accounts;

  /** Not started yet. It is stopped and removed when the file or test ends. */
  static async create(): Promise<Dev> {
    // Under root, PostgreSQL's user cannot enter this folder.
    const parent = makeScratchFolder();
    const dev = new Dev(await reservePort(), join(parent, "lintel data"));
    after(async () => {
      await dev.stop("SIGINT");
      removeScratchFolder(parent);
    });
    return dev;
  }

  private constructor(port: number, dataDir: string) {
    const ownDatabase = { DATABASE_URL: undefined, ANALYTICS_DATABASE_URL: undefined };
    const own = { ...ownDatabase, LINTEL_PORT: String(port), LINTEL_DATA: dataDir, LINTEL_SKIP_BUILD: "1" };
    super(join(root, "scripts/dev"), root, { ...process.env, ...own });
    this.port = port;
    this.dataDir = dataDir;
    this.api = new Api(`http://localhost:${port}`);
    this.accounts = new Accounts(this.api, new Outbox(dataDir));
  }

  get databaseUrl(): string {
    return readJson<Env>(runFile(this.dataDir, ORIGIN_ENV_FILE))?.DATABASE_URL ?? "";
  }

  analyticsSql = (text: string, values?: unknown[]): Promise<Json[]> =>
    query(analyticsDatabaseOf(this.databaseUrl), text, values);

  /** Runs one of `scripts/` to its end, against this stack. */
  script(name: string, args: string[] = [], env: Env = {}): Promise<CommandResult> {
    return runCommand(join(root, "scripts", name), args, { env: { ...this.env, ...env } });
  }

  pidOf(part: Part): number {
    return Number(readFileSync(runFile(this.dataDir, `${part}.pid`), "utf8"));
  }

  async untilAnswers(path: string): Promise<void> {
    const answers = async () => (await this.api.get(path, { timeoutMs: 2_000 })).status === 200;
    await waitFor(`${path} to answer`, answers, { timeoutMs: 90_000 });
  }
}
