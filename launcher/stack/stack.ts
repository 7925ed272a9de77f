import { rmSync } from "node:fs";
import type { Programs } from "../installation.ts";
import type { Env } from "../shell.ts";
import { claimFolder, runFile } from "./data-folder.ts";
import { keepAlive, keepTrying } from "./keep-alive.ts";
import { originEnvironment, originSpec } from "./origin.ts";
import { endLeftovers } from "./pid-files.ts";
import { LOOPBACK, reservePort } from "./ports.ts";
import { embeddedPostgres, withDatabase } from "./postgres.ts";
import { loadSecrets, type Secrets } from "./secrets.ts";
import { type Log, Service, type ServiceSpec } from "./service.ts";
import { type Listening, workerdSpec } from "./workerd.ts";
import { writePrivately } from "./write.ts";

/** In the run folder: how `scripts/lintel` reaches a running stack. */
export const ORIGIN_ENV_FILE = "origin-env.json";

export interface StackOptions {
  dataDir: string;
  port: number;
  programs: Programs;
  log: Log;
  /** Without it, an embedded PostgreSQL is started. */
  databaseUrl?: string;
  postgresSettings?: Record<string, string>;
  originEnv?: Env;
  edgeVars?: Env;
}

/** PostgreSQL, the origin and the edge of one data folder. */
export class Stack {
  readonly url: string;
  readonly port: number;
  readonly dataDir: string;
  readonly secrets: Secrets;
  /** Changes to these two take effect when that part next starts. */
  readonly originEnv: Env = {};
  readonly edgeVars: Env = {};
  originUrl = "";
  postgres?: Service;
  readonly #options: StackOptions;
  readonly #services = new Set<Service>();
  readonly #keptAlive = new Set<Service>();
  readonly #stopping = new AbortController();
  readonly #releaseFolder: () => void;
  #edge?: Service;
  #published?: Promise<boolean>;

  static async open(options: StackOptions): Promise<Stack> {
    const releaseFolder = claimFolder(options.dataDir);
    try {
      rmSync(runFile(options.dataDir, ORIGIN_ENV_FILE), { force: true });
      await endLeftovers(options.dataDir);
      return new Stack(options, releaseFolder);
    } catch (error) {
      releaseFolder();
      throw error;
    }
  }

  private constructor(options: StackOptions, releaseFolder: () => void) {
    this.#options = options;
    this.#releaseFolder = releaseFolder;
    this.url = `http://localhost:${options.port}`;
    this.port = options.port;
    this.dataDir = options.dataDir;
    this.secrets = loadSecrets(options.dataDir);
  }

  get stopping(): AbortSignal {
    return this.#stopping.signal;
  }

  /** May be called again after a failure. */
  async startDatabase(): Promise<void> {
    const { dataDir, log, postgresSettings: settings, originEnv } = this.#options;
    if (this.postgres) return void (await this.add(this.postgres));
    let { databaseUrl } = this.#options;
    if (!databaseUrl) {
      const { service, url } = await embeddedPostgres({
        dataDir,
        log,
        settings,
        password: this.secrets.postgresPassword,
      });
      this.postgres = service;
      databaseUrl = withDatabase(url, "lintel");
    }
    Object.assign(this.originEnv, originEnvironment(dataDir, this.secrets, databaseUrl, this.url), originEnv);
    try {
      if (this.postgres) await this.add(this.postgres);
    } finally {
      // Commands wait for this file, and `doctor` is most wanted when the database is down.
      this.#published ??= keepTrying(
        () => writePrivately(runFile(dataDir, ORIGIN_ENV_FILE), JSON.stringify(this.originEnv)),
        this.stopping,
      );
    }
  }

  /** Gives the origin its address, after which the edge can start without it. */
  async prepareOrigin(): Promise<Service> {
    const { programs, edgeVars } = this.#options;
    this.originUrl = `http://${LOOPBACK}:${await reservePort()}`;
    const { edge: LINTEL_EDGE_SECRET, tracking: LINTEL_TRACKING_SECRET } = this.secrets;
    Object.assign(
      this.edgeVars,
      { LINTEL_ORIGIN_URL: this.originUrl, LINTEL_EDGE_SECRET, LINTEL_TRACKING_SECRET },
      edgeVars,
    );
    return new Service(originSpec(programs.binary, this.originUrl, this.originEnv), this.dataDir, this.#options.log);
  }

  async startOrigin(): Promise<Service> {
    return this.add(await this.prepareOrigin());
  }

  startEdge(listening?: Listening): Promise<Service> {
    const spec = workerdSpec(this.#options.programs, this.dataDir, this.port, this.edgeVars, listening);
    this.#edge = new Service(spec, this.dataDir, this.#options.log);
    return this.add(this.#edge);
  }

  start(spec: ServiceSpec): Promise<Service> {
    return this.add(new Service(spec, this.dataDir, this.#options.log));
  }

  /** Starts a service unless it runs. It is then stopped with the stack. */
  async add(service: Service): Promise<Service> {
    this.stopping.throwIfAborted();
    this.#services.add(service);
    if (service.pid === undefined) await service.start();
    return service;
  }

  restartWhatDies(services: Iterable<Service> = this.#services): void {
    for (const service of services) {
      if (!this.#keptAlive.has(service)) keepAlive(service, this.stopping);
      this.#keptAlive.add(service);
    }
  }

  /** The edge, and then the last started first, so no part loses what it depends on. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    for (const service of this.#services) service.thaw();
    await this.#edge?.stop();
    for (const service of [...this.#services].reverse()) await service.stop();
    this.#releaseFolder();
  }
}
