// The hot paths: what each is sent, what it must answer, and its target.
import { randomBytes } from "node:crypto";
import { say } from "../../launcher/shell.ts";
import type { Creator } from "../client/accounts.ts";
import { freshAddress } from "../client/api.ts";
import { copyUser, logInCopies } from "./people.ts";
import type { Load, Rig } from "./rig.ts";
import { newVisitors, pageview } from "./visits.ts";
import type { Run, WrkScript } from "./wrk.ts";

/** The default limits, a minute: for each address, and for each user. */
const PAGEVIEW_LIMIT = 30;
const READ_LIMIT = 600;
/** There are enough readers for this many reads a second. */
const MOST_READS = 10_000;
const RENEW_TOKENS_AFTER_MS = 600_000;
const PROFILE = { method: "GET", path: "/api/v1/users/profile" };

export interface Stage {
  rig: Rig;
  load: Load;
  creator: Creator;
  sessionIds: string[];
}

export interface Scenario {
  title: string;
  /** In per cent of the yardstick. */
  target: number;
  isSustained?: boolean;
  /** What it gives is called before each run. */
  prepare(stage: Stage): () => WrkScript | Promise<WrkScript>;
  /** How many of a run's replies count. */
  successes(run: Run): number;
  /** How many more are as they should be. */
  others?(run: Run): number;
}

const answered = (status: number) => (run: Run) => run.statuses[status] ?? 0;

export function pageviewsOf({ rig, creator, sessionIds }: Stage): WrkScript {
  return { requests: sessionIds.map((id) => pageview(rig, creator, id)), ids: "keep" };
}

function flood({ rig, creator, sessionIds: [sessionId = ""] }: Stage): WrkScript {
  return { requests: [{ ...pageview(rig, creator, sessionId), address: freshAddress() }], ids: "keep" };
}

/** Each is shaped like a token and differs from the others, so that remembering one does not help. */
function malformedTokens(): WrkScript {
  const token = () => [48, 180, 64].map((bytes) => randomBytes(bytes).toString("base64url")).join(".");
  return { requests: Array.from({ length: 10_000 }, () => ({ ...PROFILE, token: token() })), ids: "ignore" };
}

function readers({ rig, load, creator }: Stage): () => Promise<WrkScript> {
  const busySecondsInAMinute = Math.min(60, load.seconds * load.runs + 2);
  const count = Math.ceil((MOST_READS * busySecondsInAMinute) / READ_LIMIT);
  let [tokens, loggedInAt]: [string[], number] = [[], 0];
  return async () => {
    if (tokens.length === 0) await copyUser(rig, creator, "reader", count);
    if (Date.now() - loggedInAt > RENEW_TOKENS_AFTER_MS) {
      say(`logging in ${count} users`);
      loggedInAt = Date.now();
      tokens = await logInCopies(rig, creator.password, "reader", count);
    }
    return { requests: tokens.map((token) => ({ ...PROFILE, token })), ids: "ignore" };
  };
}

export const SCENARIOS: Record<string, Scenario> = {
  pageviews: {
    title: "Durable pageviews",
    target: 15,
    isSustained: true,
    prepare: (stage) => () => pageviewsOf(stage),
    successes: (run) => run.ids.length,
  },
  visitors: {
    title: "New visitors",
    target: 7,
    prepare: (stage) => () => newVisitors(stage.rig, stage.creator),
    successes: (run) => run.ids.length,
    others: (run) => run.sessionIds.length,
  },
  page: {
    title: "A cached bio page",
    target: 30,
    prepare: (stage) => () => ({ requests: [{ method: "GET", path: `/${stage.creator.username}` }], ids: "ignore" }),
    successes: answered(200),
  },
  flood: {
    title: "A throttled flood",
    target: 35,
    prepare: (stage) => () => flood(stage),
    successes: answered(429),
    others: (run) => Math.min(run.ids.length, PAGEVIEW_LIMIT * Math.ceil(run.seconds / 60)),
  },
  token: { title: "A malformed token", target: 35, prepare: () => malformedTokens, successes: answered(401) },
  read: { title: "An authenticated read", target: 8, prepare: readers, successes: answered(200) },
};
