import assert from "node:assert/strict";
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { test } from "node:test";
import { startBrevo } from "../peers/brevo.ts";
import { startSmtp } from "../peers/smtp.ts";
import { during } from "../peers/stand-in.ts";
import { startTwilio } from "../peers/twilio.ts";
import { times } from "../support/beacons.ts";
import { storedFiles } from "../support/images.ts";
import { expectError, expectInvalid, expectOk, type Json, startLintel, waitFor } from "../support/index.ts";
import { expectFields, ISO_TIME, tally } from "../support/values.ts";

const [smtp, brevo, twilio] = [await startSmtp(), await startBrevo(), await startTwilio()];
const lintel = await startLintel();
const admin = await lintel.admin();
const { api } = admin;

const MASK = "********";
const PHONE = "+15005550123";

const read = async () => expectOk(await api.get("admin/settings"));
const patch = (settings: object, version?: string) =>
  api.patch("admin/settings", settings, { headers: { "if-match": version } });
const history = async () => expectOk(await api.get("admin/settings/history")).items;
const testSend = (kind: string, to?: string) => api.post("admin/providers/test", { kind, to });

/** Back at their defaults afterwards. */
async function withSettings(settings: object, body: () => Promise<void>): Promise<void> {
  expectOk(await patch(settings));
  try {
    await body();
  } finally {
    expectOk(await patch(Object.fromEntries(Object.keys(settings).map((key) => [key, null]))));
  }
}

test("settings start at the catalog's defaults, and the catalog gives each route's own limit", async () => {
  const { entries, routes } = expectOk(await api.get("admin/settings/catalog"));
  const defaults = Object.fromEntries(entries.map((entry: Json) => [entry.key, entry.default]));
  assert.deepEqual((await read()).settings, defaults);
  const login = routes.find(({ name }: Json) => name === "POST /api/v1/auth/login");
  expectFields(login, { limit: 20, windowSeconds: 3600 });
  const limits = routes.map(({ name, limit, windowSeconds }: Json) => [name, { limit, windowSeconds }]);
  await withSettings({ rate_limits: Object.fromEntries(limits) }, async () => {});
});

test("a change holds at once, raises the version, is kept in the history, and null undoes it", async () => {
  const { version } = await read();
  const reply = await patch({ "platform.name": "Porch", "bio.max_links": 5 });
  assert.deepEqual([expectOk(reply).version, reply.headers.get("etag")], [version + 1, `"${version + 1}"`]);
  assert.equal(reply.data.updatedBy.id, admin.id);
  assert.match(reply.data.updatedAt, ISO_TIME);
  assert.deepEqual(await read(), reply.data);
  assert.equal(expectOk(await lintel.api.get("public/platform")).name, "Porch");
  const changes = { "platform.name": { from: "Lintel", to: "Porch" }, "bio.max_links": { from: 20, to: 5 } };
  expectFields((await history())[0], { version: version + 1, changes, changedBy: reply.data.updatedBy });

  const { settings } = expectOk(await patch({ "platform.name": null }));
  expectFields(settings, { "platform.name": "Lintel", "bio.max_links": 5 });
});

test("a change with any fault names each, and changes nothing", async () => {
  const before = await read();
  const bad = { "bio.max_links": 0, "moon.phase": "full", "platform.name": 7, rate_limits: { "GET /nowhere": {} } };
  expectInvalid(await patch({ ...bad, "uploads.max_per_user": 3 }), ...Object.keys(bad));
  const withNul = { "moderation.blocked_words": ["a\u0000"], "external.captcha.site_key": "\u0000" };
  expectError(await patch(withNul), 400, "VALIDATION_FAILED");
  assert.deepEqual(await read(), before);
});

test("of changes made from one version, one wins; a change by the command makes a version too", async () => {
  const { version } = await read();
  const racing = await times(4, (index) => patch({ "bio.max_links": 30 + index }, `${version}`));
  assert.deepEqual(tally(racing), { 200: 1, VERSION_MISMATCH: 3 });
  await lintel.setSetting("bio.max_links", 40);
  const stale = await patch({ "bio.max_links": 41 }, `"${version + 1}"`);
  assert.equal(expectError(stale, 409, "VERSION_MISMATCH").details.version, version + 2);
  expectFields((await history())[0], { version: version + 2, changedBy: null });
  expectError(await patch({ "bio.max_links": 41 }, "soon"), 409, "VERSION_MISMATCH");
  expectOk(await patch({ "bio.max_links": 41 }, `"${version + 2}"`));
});

test("a user's own settings have a version, and a stale If-Match changes nothing", async () => {
  const edit = (theme: string, version?: string) =>
    api.patch("users/settings", { theme }, { headers: { "if-match": version } });
  const first = await api.get("users/settings");
  const { version } = expectOk(first);
  assert.equal(first.headers.get("etag"), `"${version}"`);
  const racing = await times(4, (index) => edit(`theme${index}`, `"${version}"`));
  assert.deepEqual(tally(racing), { 200: 1, VERSION_MISMATCH: 3 });
  assert.equal(expectError(await edit("dark", `${version}`), 409).details.version, version + 1);
  assert.deepEqual(expectOk(await api.get("users/settings")), racing.find(({ status }) => status === 200)?.data);
  expectFields(expectOk(await edit("dark")), { theme: "dark", version: version + 2 });
});

test("no secret can be read back: not in a reply, the history, the audit log, the database or the logs", async () => {
  const mark = randomUUID();
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const pem = privateKey.export({ type: "pkcs8", format: "pem" }).toString();
  const shaped: Json = {
    "external.email.smtp.url": `smtp://a:${mark}@127.0.0.1`,
    "external.oauth.apple.private_key": pem,
  };
  const { entries } = expectOk(await api.get("admin/settings/catalog"));
  const keys: string[] = entries.filter(({ isSecret }: Json) => isSecret).map(({ key }: Json) => key);
  const looksSecret = ({ key }: Json) => /(secret|secret_key|api_key|private_key|token|smtp\.url)$/.test(key);
  assert.deepEqual(
    keys,
    entries.filter(looksSecret).map(({ key }: Json) => key),
  );

  await withSettings(Object.fromEntries(keys.map((key) => [key, shaped[key] ?? mark])), async () => {
    expectFields((await read()).settings, Object.fromEntries(keys.map((key) => [key, MASK])));
    const paths = ["admin/settings/history", "admin/settings/catalog", "admin/audit", "public/platform"];
    const replies = await Promise.all(paths.map((path) => api.get(path)));
    replies.push(await patch({ "external.email.smtp.url": `nonsense ${mark}` }));
    const [{ stored }] = await lintel.sql("SELECT schema_to_xml('public', true, false, '')::text AS stored");
    for (const text of [...replies.map(({ text }) => text), stored, lintel.logs.text()]) {
      for (const secret of [mark, pem.split("\n")[2] ?? ""]) assert.ok(!text.includes(secret), text.slice(0, 200));
    }
  });
  assert.equal((await read()).settings["external.captcha.secret"], "");
});

test("with no provider set, a test goes to the outbox or the local disk, and leaves no file", async () => {
  assert.deepEqual(expectOk(await testSend("email", admin.email)), { provider: "outbox" });
  await lintel.outbox.nextMail(admin.email, /test/i);
  assert.deepEqual(expectOk(await testSend("sms", PHONE)), { provider: "outbox" });
  await lintel.outbox.nextSms(PHONE);
  assert.deepEqual(expectOk(await testSend("storage")), { provider: "local" });
  assert.deepEqual(storedFiles(lintel), []);
  expectInvalid(await testSend("pigeon"), "kind");
  for (const kind of ["email", "sms"]) expectInvalid(await testSend(kind, "nonsense"), "to");
  expectInvalid(await testSend("sms"), "to");
});

test("a test mail goes through the active provider alone, and its failure gives the cause but no secret", async () => {
  const to = "tester@example.com";
  const settings = { ...brevo.settings, "external.email.smtp.url": smtp.url, "external.email.active_provider": "smtp" };
  await withSettings(settings, async () => {
    // A form sends back the masks that it was shown.
    expectOk(await patch((await read()).settings));
    assert.deepEqual(expectOk(await testSend("email", to)), { provider: "smtp" });
    expectOk(await patch({ "external.email.active_provider": "brevo" }));
    assert.deepEqual(expectOk(await testSend("email", to)), { provider: "brevo" });

    expectOk(await patch({ "external.email.brevo.api_key": "wrong-key" }));
    const failed = await testSend("email", to);
    assert.match(expectError(failed, 502, "admin.providers.failed").message, /401/);
    assert.doesNotMatch(failed.text, /wrong-key/);
    assert.deepEqual([smtp.mails(to).length, brevo.mails(to).length], [1, 1]);
  });
});

test("a test text goes through Twilio, and storage that refuses is reported", async () => {
  const refusing = { "external.storage.s3.endpoint": twilio.server.url, "external.storage.active_provider": "s3" };
  const s3 = { "external.storage.s3.bucket": "b", "external.storage.s3.access_key": "a", ...refusing };
  await withSettings({ ...twilio.settings, ...s3, "external.storage.s3.secret_key": "s" }, async () => {
    assert.deepEqual(expectOk(await testSend("sms", PHONE)), { provider: "twilio" });
    assert.equal(twilio.texts(PHONE).length, 1);
    for (const kind of ["sms", "storage"]) {
      const failed = await during(twilio.server, { status: 403 }, () => testSend(kind, PHONE));
      assert.match(expectError(failed, 502, "admin.providers.failed").message, /403/);
    }
  });
});

test("a job that failed is listed with its cause, and runs again when it is retried", async () => {
  const failedJobs = async () => expectOk(await api.get("admin/jobs")).items;
  assert.deepEqual(await failedJobs(), []);
  await withSettings(twilio.settings, async () => {
    const phone = "+15005550124";
    const job = await during(twilio.server, { status: 400, json: { code: 21610 } }, async () => {
      expectOk(await lintel.api.post("auth/send-otp", { phone, purpose: "verify-phone-fan" }));
      return waitFor("the job to die", async () => (await failedJobs()).find(({ deadAt }: Json) => deadAt));
    });
    expectFields(job, { kind: "sms", attempts: 1 });
    assert.match(job.lastError, /21610/);
    expectOk(await api.post(`admin/jobs/${job.id}/retry`));
    await waitFor("the text", async () => twilio.texts(phone).length === 1 && (await failedJobs()).length === 0);
    expectError(await api.post(`admin/jobs/${job.id}/retry`), 404);
  });
});
