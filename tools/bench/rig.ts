import { Accounts } from "../client/accounts.ts";
import { Api, type Json } from "../client/api.ts";
import { Outbox } from "../client/outbox.ts";
import type { Profile } from "../paths.ts";
import { onInterrupt } from "../stack/interrupt.ts";
import { LOOPBACK, reservePort } from "../stack/ports.ts";
import { query, withDatabase } from "../stack/postgres.ts";
import { makeScratchFolder, removeScratchFolder } from "../stack/scratch.ts";
import { Stack } from "../stack/stack.ts";

export interface Load {
  seconds: number;
  runs: number;
  connections: number;
  /** How many the reports are made from. */
  views: number;
}

export interface Rig {
  stack: Stack;
  /** The edge's, by its address. */
  url: string;
  api: Api;
  accounts: Accounts;
  analyticsSql(text: string, values?: unknown[]): Promise<Json[]>;
}

/** Prints its figures, and throws a Remedy if a check on them fails. */
export type Benchmark = (rig: Rig, load: Load) => Promise<void>;

function showErrors(service: string, line: string): void {
  if (/\b(ERROR|PANIC|panicked)\b/.test(line)) console.error(`${service} | ${line}`);
}

/** A throwaway stack under bare workerd, with the default limits and a PostgreSQL that syncs to disk. */
export async function withRig(profile: Profile, body: (rig: Rig) => Promise<void>): Promise<void> {
  const [dataDir, port] = [makeScratchFolder(), await reservePort()];
  const stack = await Stack.open({
    ...{ dataDir, port, profile, log: showErrors },
    originEnv: { ANALYTICS_DATABASE_URL: undefined },
    edgeVars: { LINTEL_CLIENT_IP_HEADER: "cf-connecting-ip" },
  });
  const stop = () => stack.stop().then(() => removeScratchFolder(dataDir));
  const forgetInterrupt = onInterrupt(stop);
  try {
    await stack.startDatabase();
    await stack.startOrigin();
    await stack.startEdge("workerd");
    const api = new Api(`http://${LOOPBACK}:${port}`);
    const analyticsUrl = withDatabase(stack.originEnv.DATABASE_URL ?? "", "lintel_analytics");
    const analyticsSql = (text: string, values?: unknown[]) => query(analyticsUrl, text, values);
    await body({ stack, api, url: api.url, accounts: new Accounts(api, new Outbox(dataDir)), analyticsSql });
  } finally {
    await stop();
    forgetInterrupt();
  }
}
