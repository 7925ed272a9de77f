import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { originSpec } from "../../launcher/stack/origin.ts";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { Service } from "../../launcher/stack/service.ts";
import { copyUser } from "../../tools/bench/people.ts";
import { inBatches } from "../../tools/bench/visits.ts";
import { originBinary } from "../../tools/paths.ts";
import { analyticsDatabaseOf } from "../support/databases.ts";
import { Api, expectError, expectOk, type Json, waitFor } from "../support/index.ts";
import { type Drill, drill, PROFILE, secondsSince, sized } from "./drill.ts";

const JOBS = sized(60, 3_000);

/** Whoever holds the lock that all batches share. */
const LOCK_HOLDER = `SELECT state, wait_event_type AS waits_for FROM pg_locks JOIN pg_stat_activity USING (pid)
  WHERE datname = current_database() AND locktype = 'advisory' AND granted`;

const RECORD_TIMEOUTS = `CREATE TABLE timeouts (step text, idle text, network_seconds int);
  CREATE FUNCTION record_timeouts() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    INSERT INTO timeouts VALUES (TG_OP, current_setting('idle_in_transaction_session_timeout'),
      current_setting('tcp_keepalives_idle')::int
        + current_setting('tcp_keepalives_interval')::int * current_setting('tcp_keepalives_count')::int);
    RETURN NULL;
  END $$;
  CREATE TRIGGER record_timeouts AFTER INSERT OR DELETE ON jobs FOR EACH ROW EXECUTE FUNCTION record_timeouts()`;

interface Origin {
  api: Api;
  /** Each has its own, and so its own outbox, which shows who ran a job. */
  dataDir: string;
}

async function startPair({ rig: { stack }, tap }: Drill): Promise<[Origin, Origin]> {
  const [url, dataDir] = [`http://${LOOPBACK}:${await reservePort()}`, join(stack.dataDir, "second")];
  const spec = originSpec(originBinary(PROFILE), url, { ...stack.originEnv, LINTEL_DATA: dataDir }, "second-origin");
  await stack.add(new Service(spec, stack.dataDir, () => {}));
  // A load balancer.
  tap.onRequest = () => {
    tap.target = tap.target === url ? stack.originUrl : url;
  };
  const direct = (url: string) => new Api(url, { headers: { "x-lintel-secret": stack.secrets.edge } });
  return [
    { api: direct(stack.originUrl), dataDir: stack.dataDir },
    { api: direct(url), dataDir },
  ];
}

function mailedMembers({ dataDir }: Origin): string[] {
  const outbox = join(dataDir, "outbox");
  const mails = readdirSync(outbox).map((name) => readFileSync(join(outbox, name), "utf8"));
  return mails.flatMap((mail) => /^To: .*?(member\d+)@/m.exec(mail)?.[1] ?? []);
}

async function checkJobs({ rig, creator, report }: Drill, origins: Origin[]): Promise<void> {
  await copyUser(rig, creator, "member", JOBS);
  const forget = (index: number) => rig.api.post("auth/forgot-password", { email: `member${index + 1}@example.com` });
  for (const reply of await inBatches(JOBS, 20, forget)) expectOk(reply);
  const isIdle = async () => (await rig.sql("SELECT FROM jobs WHERE run_at <= now() OR attempts > 0")).length === 0;
  await waitFor("the jobs to end", isIdle, { timeoutMs: 120_000, intervalMs: 250 });

  const mailed = origins.map(mailedMembers);
  assert.deepEqual([mailed.flat().length, new Set(mailed.flat()).size], [JOBS, JOBS]);
  for (const members of mailed) assert.notEqual(members.length, 0, "one origin ran every job");
  report(`${JOBS} mails were each sent once: ${mailed.map(({ length }) => length).join(" and ")} by the two origins.`);
}

async function checkRevocations({ rig, creator, report }: Drill, origins: Origin[]): Promise<void> {
  for (const revoker of origins) {
    const { token, cookies } = await rig.accounts.login(creator);
    for (const { api } of origins) expectOk(await api.get("auth/me", { token }));
    expectOk(await revoker.api.post("auth/logout", {}, { cookies }));
    for (const { api } of origins) expectError(await api.get("auth/me", { token }), 401);
  }
  report("A login that either origin ended was refused by both at the next request.");
}

async function checkSettings({ rig, tap, report }: Drill, origins: Origin[]): Promise<void> {
  // The edge's polling makes an origin read the settings; the second has to notice by itself.
  [tap.onRequest, tap.target] = [undefined, rig.stack.originUrl];
  await rig.setSetting("platform.name", "Renamed");
  const changedAt = Date.now();
  for (const { api } of origins) {
    await waitFor("the new name", async () => expectOk(await api.get("public/platform")).name === "Renamed");
  }
  report(`A setting reached both in ${secondsSince(changedAt)}.`);
}

/** These are too long to wait for, so they are read inside the request that queues a job, and the job's own transaction. */
async function checkTimeouts({ rig, creator }: Drill): Promise<void> {
  await rig.sql(RECORD_TIMEOUTS);
  expectOk(await rig.api.post("auth/forgot-password", { email: creator.email }));
  await waitFor("the job to end", async () => (await rig.sql("SELECT FROM timeouts WHERE step = 'DELETE'")).length);
  assert.deepEqual(await rig.sql("SELECT DISTINCT * FROM timeouts ORDER BY step DESC"), [
    { step: "INSERT", idle: "1min", network_seconds: 60 },
    { step: "DELETE", idle: "2h", network_seconds: 60 },
  ]);
}

async function freezeInsideBatch({ rig }: Drill): Promise<void> {
  const untilHolder = (what: string, matches: (holder: Json) => boolean) =>
    waitFor(what, async () => (await rig.analyticsSql(LOCK_HOLDER)).some(matches), { intervalMs: 20 });
  const obstacle = new pg.Client({ connectionString: analyticsDatabaseOf(rig.stack.originEnv.DATABASE_URL ?? "") });
  await obstacle.connect();
  try {
    await obstacle.query("BEGIN; LOCK TABLE stale_quarters IN SHARE MODE");
    await untilHolder("a batch to be held up", ({ waits_for }) => waits_for === "Lock");
    rig.origin.freeze();
  } finally {
    await obstacle.end();
  }
  await untilHolder("the lock to be left with the frozen origin", ({ state }) => state === "idle in transaction");
}

async function checkHang(stage: Drill, [first, second]: [Origin, Origin]): Promise<void> {
  const { rig, tap, traffic, catchUp, report } = stage;
  [tap.onRequest, tap.target] = [undefined, first.api.url];
  // So that no batch is still with the second.
  await catchUp();
  await freezeInsideBatch(stage);
  const frozenAt = Date.now();
  tap.target = second.api.url;
  await traffic(0.3);
  await catchUp();
  // Were batches left to the timeout of other transactions, it would take longer than this.
  assert.ok(Date.now() - frozenAt < 60_000, `it took ${secondsSince(frozenAt)}`);
  report(`One origin hung inside a batch, and the other had caught up ${secondsSince(frozenAt)} later.`);

  rig.origin.thaw();
  tap.target = first.api.url;
  await traffic(sized(0.3, 3));
  await catchUp();
}

drill("two origins run no job twice, agree, and go on when one hangs", { isTapped: true }, async (stage) => {
  const origins = await startPair(stage);
  for (const check of [checkJobs, checkRevocations, checkSettings, checkTimeouts, checkHang])
    await check(stage, origins);
});
