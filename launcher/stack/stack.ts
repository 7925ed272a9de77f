import { rmSync } from "node:fs";
import type { Programs } from "../installation.ts";
import type { Env } from "../shell.ts";
import { claimFolder, runFile, writePrivately } from "./data-folder.ts";
import { keepAlive } from "./keep-alive.ts";
import { originEnvironment, originSpec } from "./origin.ts";
import { endLeftovers } from "./pid-files.ts";
import { LOOPBACK, reservePort } from "./ports.ts";
import { embeddedPostgres, withDatabase } from "./postgres.ts";
import { loadSecrets, type Secrets } from "./secrets.ts";
import { type Log, Service, type ServiceSpec } from "./service.ts";
import { type Listening, workerdSpec } from "./workerd.ts";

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

/** PostgreSQL, the origin and the edge of one data folder, started one by one in that order. */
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
  readonly #services: Service[] = [];
  readonly #stopping = new AbortController();
  readonly #releaseFolder: () => void;

  static async open(options: StackOptions): Promise<Stack> {
    const releaseFolder = claimFolder(options.dataDir);
    rmSync(runFile(options.dataDir, ORIGIN_ENV_FILE), { force: true });
    await endLeftovers(options.dataDir);
    return new Stack(options, releaseFolder);
  }

  private constructor(options: StackOptions, releaseFolder: () => void) {
    this.#options = options;
    this.#releaseFolder = releaseFolder;
    this.url = `http://localhost:${options.port}`;
    this.port = options.port;
    this.dataDir = options.dataDir;
    this.secrets = loadSecrets(options.dataDir);
  }

  async startDatabase(): Promise<void> {
    const { dataDir, log, postgresSettings: settings, originEnv } = this.#options;
    let { databaseUrl } = this.#options;
    if (!databaseUrl) {
      const { service, url } = await embeddedPostgres({
        dataDir,
        log,
        settings,
        password: this.secrets.postgresPassword,
      });
      this.postgres = await this.add(service);
      databaseUrl = withDatabase(url, "lintel");
    }
    Object.assign(this.originEnv, originEnvironment(dataDir, this.secrets, databaseUrl, this.url), originEnv);
    writePrivately(runFile(dataDir, ORIGIN_ENV_FILE), JSON.stringify(this.originEnv));
  }

  async startOrigin(): Promise<Service> {
    const { programs, edgeVars } = this.#options;
    this.originUrl = `http://${LOOPBACK}:${await reservePort()}`;
    const { edge: LINTEL_EDGE_SECRET, tracking: LINTEL_TRACKING_SECRET } = this.secrets;
    Object.assign(
      this.edgeVars,
      { LINTEL_ORIGIN_URL: this.originUrl, LINTEL_EDGE_SECRET, LINTEL_TRACKING_SECRET },
      edgeVars,
    );
    return this.start(originSpec(programs.binary, this.originUrl, this.originEnv));
  }

  startEdge(listening?: Listening): Promise<Service> {
    return this.start(workerdSpec(this.#options.programs, this.dataDir, this.port, this.edgeVars, listening));
  }

  start(spec: ServiceSpec): Promise<Service> {
    return this.add(new Service(spec, this.dataDir, this.#options.log));
  }

  /** Starts a service, which is then stopped with the stack. */
  async add(service: Service): Promise<Service> {
    this.#stopping.signal.throwIfAborted();
    this.#services.push(service);
    await service.start();
    return service;
  }

  restartWhatDies(): void {
    for (const service of this.#services) keepAlive(service, this.#stopping.signal);
  }

  /** Last started, first stopped, so no part loses what it depends on. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    for (const service of this.#services) service.thaw();
    for (const service of this.#services.toReversed()) await service.stop();
    this.#releaseFolder();
  }
}
