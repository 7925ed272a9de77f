import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Env } from "../../launcher/shell.ts";
import { reservePort } from "../../launcher/stack/ports.ts";
import { startCaptchas } from "../peers/captcha.ts";
import { startSmtp } from "../peers/smtp.ts";
import { basicAuth, startStandIn } from "../peers/stand-in.ts";
import { acknowledged, sessionBody } from "../support/beacons.ts";
import { startLintel, waitFor } from "../support/index.ts";
import { Tap } from "../support/tap.ts";

const [smtp, captchas, tap] = [await startSmtp(), await startCaptchas(), await Tap.start()];
const twilio = await startStandIn({
  "GET /2010-04-01/Accounts/AC1.json": ({ headers }) => ({
    status: headers.authorization === basicAuth("AC1", "token") ? 200 : 401,
  }),
});
const nowhere = `127.0.0.1:${await reservePort()}`;
const lintel = await startLintel({
  beforeEdge({ stack }) {
    tap.target = stack.originUrl;
    stack.edgeVars.LINTEL_ORIGIN_URL = tap.url;
  },
});

/** Each finding is a line, and a problem's remedy is indented under it. */
async function doctor(env: Env = {}, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await lintel.cli(["doctor", ...args], { env });
  assert.match(stdout, /^(ok +\S.*\n|(warn|FAIL) +\S.*\n +\S.*\n)+$/, stdout + stderr);
  assert.equal(code, /^FAIL/m.test(stdout) ? 1 : 0, stdout + stderr);
  return stdout;
}

async function setAll(settings: Record<string, unknown>): Promise<void> {
  await Promise.all(Object.entries(settings).map(([key, value]) => lintel.setSetting(key, value)));
}

test("a new installation has no failure, and is told what it lacks", async () => {
  const report = await doctor();
  assert.doesNotMatch(report, /^FAIL/m);
  assert.match(report, /^warn +admin: .*\n.*lintel admin create/m);
  assert.match(report, /^warn +mail: .*outbox\n.*external\.email\.active_provider/m);
});

test("trying the storage does not make its folder, whose absence tells a backup that uploads are lost", async () => {
  assert.match(await doctor(), /^ok +storage: /m);
  assert.ok(!existsSync(join(lintel.dataDir, "files")));
});

test("with an admin and working providers every part is ok, and nothing is sent", async () => {
  assert.equal((await lintel.cli(["admin", "create", "admin@example.com"])).code, 0);
  await setAll({
    ...captchas.settings,
    "external.captcha.active_provider": "turnstile",
    "external.email.smtp.url": smtp.url,
    "external.email.active_provider": "smtp",
    "external.sms.twilio.base_url": twilio.url,
    "external.sms.twilio.account_sid": "AC1",
    "external.sms.twilio.auth_token": "token",
    "external.sms.twilio.from": "+15005550006",
    "external.sms.active_provider": "twilio",
  });
  const report = await doctor();
  assert.doesNotMatch(report, /^(warn|FAIL)/m);
  const parts = ["configuration", "main database", "analytics database", "edge to origin", "spool"];
  for (const part of [...parts, "mail", "SMS", "storage", "captcha"]) assert.ok(report.includes(` ${part}: `), part);
  assert.deepEqual(new Set(twilio.calls.map(({ route }) => route.split(" ")[0])), new Set(["GET"]));

  // From here on a visit is stuck in the spool, and grows old while the next tests run.
  tap.onRequest = ({ path }, response) => path.endsWith("/batches") && response.writeHead(503).end();
  await acknowledged(lintel.api, "session", sessionBody());
});

test("each wrong variable is found, with its remedy", async () => {
  const elsewhere = `postgres://lintel:hunter2@${nowhere}/lintel`;
  const cases: [Env, RegExp][] = [
    [{ LINTEL_HASH_SECRET: "short" }, /^FAIL +configuration: LINTEL_HASH_SECRET.*\n.*configuration\.md/m],
    [{ DATABASE_URL: elsewhere }, /^FAIL +main database: .*\n.*that DATABASE_URL names it/m],
    [{ ANALYTICS_DATABASE_URL: elsewhere }, /^FAIL +analytics database: .*\n.*ANALYTICS_DATABASE_URL/m],
    [{ LINTEL_ENCRYPTION_KEYS: `1:${"0".repeat(64)}` }, /^FAIL +keys: .*\n.*Set LINTEL_ENCRYPTION_KEYS/m],
    [{ LINTEL_EDGE_SECRET: "x".repeat(32) }, /^FAIL +edge: .*another secret\n.*same LINTEL_EDGE_SECRET/m],
    [{ LINTEL_PUBLIC_URL: `http://${nowhere}` }, /^FAIL +edge: .*does not answer.*\n.*LINTEL_PUBLIC_URL/m],
    [{ LINTEL_DATA: import.meta.filename }, /^FAIL +storage: .*cannot be written.*\n.*LINTEL_DATA/m],
  ];
  for (const [env, finding] of cases) {
    const report = await doctor(env);
    assert.match(report, finding);
    assert.doesNotMatch(report, /hunter2/);
  }
  const report = await doctor({ LINTEL_PUBLIC_URL: "http://links.example.test" }, "--edge", lintel.url);
  assert.match(report, /^warn +public URL: .*\n.*TLS.*\nok +edge: /m);
});

test("each provider that refuses is found, and its secret is not shown", async () => {
  await setAll({
    "external.email.smtp.url": smtp.url.replace(/lintel:.*@/, "lintel:hunter2@"),
    "external.sms.twilio.auth_token": "hunter2",
    "external.captcha.secret": "hunter2",
    "external.storage.s3.endpoint": `http://${nowhere}`,
    "external.storage.s3.bucket": "lintel",
    "external.storage.active_provider": "s3",
    "external.oauth.google.issuer": `http://${nowhere}`,
    "external.oauth.google.enabled": true,
  });
  const report = await doctor();
  const prefixes = { mail: "email", SMS: "sms", captcha: "captcha", storage: "storage", google: "oauth.google" };
  for (const [part, prefix] of Object.entries(prefixes)) {
    assert.match(report, new RegExp(`^FAIL .*${part}: .*\\n.*settings external.${prefix}`, "m"));
  }
  assert.doesNotMatch(report, /hunter2/);
});

test("a bad stored setting and a newer schema are found", async () => {
  await lintel.sql("INSERT INTO settings (key, value) VALUES ('bio.max_links', '0')");
  assert.match(await doctor(), /^FAIL +settings: bio\.max_links .*\n.*lintel settings reset bio\.max_links/m);
  await lintel.resetSetting("bio.max_links");
  await lintel.sql("INSERT INTO _sqlx_migrations VALUES (9999, 'from the future', now(), true, '', 0)");
  assert.match(await doctor(), /^FAIL +main database: a newer release.*\n.*restore a backup/m);
  await lintel.sql("DELETE FROM _sqlx_migrations WHERE version = 9999");
});

test("an origin that is down and a spool that is full or old are found, until they are mended", async () => {
  await lintel.origin.stop();
  lintel.stack.edgeVars.LINTEL_SPOOL_MAX_BYTES = "10";
  await lintel.edge.restart();
  const report = await doctor();
  assert.match(report, /^FAIL +edge to origin: .*\n.*LINTEL_ORIGIN_URL/m);
  assert.match(report, /^FAIL +spool: it is full.*\n.*Raise LINTEL_SPOOL_MAX_BYTES/m);

  lintel.stack.edgeVars.LINTEL_SPOOL_MAX_BYTES = undefined;
  await Promise.all([lintel.edge.restart(), lintel.origin.start()]);
  const shows = (finding: RegExp) =>
    waitFor(`doctor to say ${finding}`, async () => finding.test(await doctor()), { intervalMs: 2_000 });
  await shows(/^FAIL +spool: its oldest event has waited \d+ s\n.*drain by themselves/m);
  tap.onRequest = undefined;
  await shows(/^ok +edge to origin: .*\nok +spool: /m);
});
