import assert from "node:assert/strict";
import { after } from "node:test";
import type { Env } from "../../launcher/shell.ts";
import { reservePort } from "../../launcher/stack/ports.ts";
import { query } from "../../launcher/stack/postgres.ts";
import type { Service } from "../../launcher/stack/service.ts";
import { Stack } from "../../launcher/stack/stack.ts";
import { builtPrograms } from "../../tools/checkout.ts";
import { Accounts, type Creator, type Credentials, type SignUp, type User } from "../../tools/client/accounts.ts";
import { Api, type Json } from "../../tools/client/api.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { wranglerSpec } from "../../tools/dev/wrangler.ts";
import { originBinary } from "../../tools/paths.ts";
import { makeScratchFolder, removeScratchFolder, SCRATCH_POSTGRES } from "../../tools/scratch.ts";
import { type CommandOptions, type CommandResult, runCommand } from "./command.ts";
import { analyticsDatabaseOf, dropDatabases, freshSharedDatabase, pooledQuery } from "./databases.ts";
import { Logs } from "./logs.ts";
import { canSeed, seedAdminRole, seedModeratorRole, seedPage, seedUser } from "./seed.ts";

export interface LintelOptions {
  /** For the origin and the command. */
  env?: Env;
  edgeVars?: Env;
  /** In force before the edge first starts. */
  settings?: Record<string, unknown>;
  /** Bare workerd by default. */
  runtime?: "workerd" | "wrangler";
  /** A server of its own, which the test may freeze or kill. */
  ownPostgres?: boolean;
  /** Runs when the origin is up and the edge is not. */
  beforeEdge?(lintel: Lintel): void | Promise<void>;
}

/** A whole, fresh Lintel. Its parts stay down when a test kills them. */
export class Lintel {
  readonly stack: Stack;
  readonly url: string;
  readonly dataDir: string;
  readonly logs: Logs;
  readonly outbox: Outbox;
  /** Through the edge, as nobody. */
  readonly api: Api;
  readonly accounts: Accounts;
  origin!: Service;
  edge!: Service;
  #latestAdmin?: User;
  /** How far the clock of the origin with this pid has been moved. */
  #ahead = { pid: undefined as number | undefined, seconds: 0 };

  constructor(stack: Stack, logs: Logs) {
    this.stack = stack;
    this.url = stack.url;
    this.dataDir = stack.dataDir;
    this.logs = logs;
    this.outbox = new Outbox(stack.dataDir);
    this.api = new Api(stack.url);
    this.accounts = new Accounts(this.api, this.outbox);
  }

  /** Straight to the origin, with the edge's secret. */
  get internal(): Api {
    return new Api(this.stack.originUrl, { headers: { "x-lintel-secret": this.stack.secrets.edge } });
  }

  get postgres(): Service {
    assert.ok(this.stack.postgres, "start with `ownPostgres: true` to control PostgreSQL");
    return this.stack.postgres;
  }

  get databaseUrl(): string {
    return this.stack.originEnv.DATABASE_URL ?? "";
  }

  /** Confirmed and logged in. It is seeded where the fields allow; `accounts.user` always signs up. */
  user = (fields?: SignUp): Promise<User> => (canSeed(fields) ? seedUser(this, fields) : this.accounts.user(fields));

  /** A user with a published page and no links. */
  creator = async (fields?: SignUp): Promise<Creator> => seedPage(this, await this.user(fields));

  login = <Who extends Credentials>(who: Who) => this.accounts.login(who);

  async admin(fields?: SignUp): Promise<User> {
    const user = await this.user(fields);
    await seedAdminRole(this, user);
    this.#latestAdmin = user;
    return user;
  }

  /** A new user, given the role by `admin`: by default the latest one that `admin()` made, else a new one. */
  async moderator(admin = this.#latestAdmin): Promise<User> {
    const [user, by] = await Promise.all([this.user(), admin ?? this.admin()]);
    await seedModeratorRole(this, user, by);
    return user;
  }

  sql = (text: string, values?: unknown[]): Promise<Json[]> => this.#query(this.databaseUrl, text, values);

  analyticsSql = (text: string, values?: unknown[]): Promise<Json[]> =>
    this.#query(this.stack.originEnv.ANALYTICS_DATABASE_URL ?? analyticsDatabaseOf(this.databaseUrl), text, values);

  /** Runs `lintel ARGS` against this stack, and does not throw if it fails. */
  cli(args: string[], { env, input }: CommandOptions = {}): Promise<CommandResult> {
    return runCommand(originBinary("debug"), args, { env: { ...this.stack.originEnv, ...env }, input });
  }

  /** In force at the origin on return. The edge follows within 15 s. */
  setSetting(key: string, value: unknown): Promise<void> {
    return this.#changeSetting(["set", key, typeof value === "string" ? value : JSON.stringify(value)]);
  }

  resetSetting(key: string): Promise<void> {
    return this.#changeSetting(["reset", key]);
  }

  /** Moves the origin's clock until it restarts. The edge and the command keep real time. */
  async advanceClock(seconds: number): Promise<void> {
    const reply = await this.internal.post("/internal/clock", { advanceSeconds: seconds });
    assert.ok(reply.status < 300, `the clock did not move: ${reply.text}`);
    this.#ahead = { pid: this.origin.pid, seconds: this.#secondsAhead() + seconds };
  }

  /** What the origin's clock reads. */
  now(): Date {
    return new Date(Date.now() + this.#secondsAhead() * 1000);
  }

  /** A server of the test's own may have been killed since the last query. */
  #query(url: string, text: string, values?: unknown[]): Promise<Json[]> {
    return (this.stack.postgres ? query : pooledQuery)(url, text, values);
  }

  #secondsAhead(): number {
    return this.#ahead.pid === this.origin?.pid ? this.#ahead.seconds : 0;
  }

  async #changeSetting(args: string[]): Promise<void> {
    const { code, stderr } = await this.cli(["settings", ...args]);
    assert.equal(code, 0, `lintel settings ${args.join(" ")}: ${stderr}`);
    assert.equal((await this.internal.get("/internal/snapshot")).status, 200);
  }
}

/** In an empty folder, with nothing started. `stop` removes it again. */
export async function openLintel(options: Pick<LintelOptions, "ownPostgres" | "env" | "edgeVars">) {
  const [dataDir, logs] = [makeScratchFolder(), new Logs()];
  const databaseUrl = options.ownPostgres ? undefined : freshSharedDatabase();
  const stack = await Stack.open({
    dataDir,
    databaseUrl,
    port: await reservePort(),
    programs: builtPrograms("debug"),
    log: logs.add,
    postgresSettings: SCRATCH_POSTGRES,
    originEnv: { ANALYTICS_DATABASE_URL: undefined, ...options.env },
    edgeVars: { LINTEL_CLIENT_IP_HEADER: "cf-connecting-ip", ...options.edgeVars },
  });
  const stop = async () => {
    await stack.stop();
    if (databaseUrl) await dropDatabases(databaseUrl);
    removeScratchFolder(dataDir);
  };
  return { lintel: new Lintel(stack, logs), stop };
}

/** Await it at the top of a file, before any `test`; or inside one test. It is stopped when that file or test ends. */
export async function startLintel(options: LintelOptions = {}): Promise<Lintel> {
  const { lintel, stop } = await openLintel({ ...options, env: { LINTEL_MOVABLE_CLOCK: "true", ...options.env } });
  const { stack } = lintel;
  try {
    await stack.startDatabase();
    lintel.origin = await stack.startOrigin();
    for (const [key, value] of Object.entries(options.settings ?? {})) await lintel.setSetting(key, value);
    await options.beforeEdge?.(lintel);
    lintel.edge = await (options.runtime === "wrangler" ? stack.start(await wranglerSpec(stack)) : stack.startEdge());
  } catch (error) {
    await stop();
    throw error;
  }
  after(stop);
  return lintel;
}
