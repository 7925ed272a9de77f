import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { promisify } from "node:util";
import { onInterrupt } from "../../launcher/stack/interrupt.ts";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { query, withDatabase } from "../../launcher/stack/postgres.ts";
import type { Service } from "../../launcher/stack/service.ts";
import { Stack, type StackOptions } from "../../launcher/stack/stack.ts";
import { builtPrograms } from "../checkout.ts";
import { Accounts } from "../client/accounts.ts";
import { Api, type Json } from "../client/api.ts";
import { Outbox } from "../client/outbox.ts";
import { originBinary, type Profile } from "../paths.ts";
import { makeScratchFolder, removeScratchFolder } from "../scratch.ts";

export interface Load {
  /** Of a run, unless it is a sustained one. */
  seconds: number;
  sustainedSeconds: number;
  runs: number;
  connections: number;
  /** How many the reports are made from. */
  views: number;
  /** How many visit while memory is watched. */
  addresses: number;
  /** The names of the paths to measure. */
  paths: string[];
}

export interface RigOptions extends Partial<Omit<StackOptions, "dataDir" | "port" | "programs">> {
  profile: Profile;
  /** Runs when the origin is up and the edge is not. */
  beforeEdge?(stack: Stack): void;
}

export interface Rig {
  stack: Stack;
  origin: Service;
  edge: Service;
  /** The edge's, by its address. */
  url: string;
  api: Api;
  outbox: Outbox;
  accounts: Accounts;
  metricsToken: string;
  sql(text: string, values?: unknown[]): Promise<Json[]>;
  analyticsSql(text: string, values?: unknown[]): Promise<Json[]>;
  setSetting(key: string, value: string): Promise<unknown>;
  stop(): Promise<void>;
}

/** Prints its figures, and throws a Remedy if a check on them fails. */
export type Benchmark = (rig: Rig, load: Load) => Promise<void>;

function showErrors(service: string, line: string): void {
  if (/\b(ERROR|PANIC|panicked)\b/.test(line)) console.error(`${service} | ${line}`);
}

/** A throwaway stack under bare workerd, with the default limits and a PostgreSQL that syncs to disk. */
export async function startRig({ beforeEdge, ...options }: RigOptions): Promise<Rig> {
  const [dataDir, port] = [makeScratchFolder(), await reservePort()];
  const stack = await Stack.open({
    ...{ dataDir, port, programs: builtPrograms(options.profile), log: showErrors, ...options },
    originEnv: { ANALYTICS_DATABASE_URL: undefined, ...options.originEnv },
    edgeVars: { LINTEL_CLIENT_IP_HEADER: "cf-connecting-ip", ...options.edgeVars },
  });
  const stop = async () => {
    await stack.stop();
    removeScratchFolder(dataDir);
    forgetInterrupt();
  };
  const forgetInterrupt = onInterrupt(stop);
  const setSetting = (key: string, value: string) => {
    const env = { ...process.env, ...stack.originEnv };
    return promisify(execFile)(originBinary(options.profile), ["settings", "set", key, value], { env });
  };
  try {
    await stack.startDatabase();
    const origin = await stack.startOrigin();
    const metricsToken = randomBytes(24).toString("hex");
    await setSetting("metrics.token", metricsToken);
    beforeEdge?.(stack);
    const edge = await stack.startEdge();
    const [api, outbox] = [new Api(`http://${LOOPBACK}:${port}`), new Outbox(dataDir)];
    const mainUrl = stack.originEnv.DATABASE_URL ?? "";
    const analyticsUrl = withDatabase(mainUrl, `${new URL(mainUrl).pathname.slice(1)}_analytics`);
    return {
      ...{ stack, origin, edge, api, url: api.url, outbox, metricsToken, setSetting, stop },
      accounts: new Accounts(api, outbox),
      sql: (text, values) => query(mainUrl, text, values),
      analyticsSql: (text, values) => query(analyticsUrl, text, values),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

export async function withRig(profile: Profile, body: (rig: Rig) => Promise<void>): Promise<void> {
  const rig = await startRig({ profile });
  await body(rig).finally(rig.stop);
}
