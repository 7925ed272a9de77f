// Announcements, named events and Idempotency-Key.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import { expectError, expectInvalid, expectOk, type Json, startLintel, type User } from "../support/index.ts";
import { insertRow, rowCount } from "../support/rows.ts";
import { DAY, HOUR, inSeconds } from "../support/values.ts";

const lintel = await startLintel();

const CONSENT = { documentType: "cookies", documentVersion: "1", accepted: true };
const SIGN_UP_CONSENTS = 2;

const announce = (fields: object) =>
  insertRow(lintel, "announcements", { title: "News", content: "Text", created_at: inSeconds(0), ...fields });
const announcements = async (): Promise<Json[]> => expectOk(await lintel.api.get("public/announcements"));
const eventsOf = (user: User) =>
  lintel.sql("SELECT event, session_id, properties FROM funnel_events WHERE user_id = $1 ORDER BY event", [user.id]);
const keyed = (user: User, key: string) => user.api.with({ headers: { "idempotency-key": key } });
const consentsOf = async (user: User) => (await rowCount(lintel, "consents", user.id)) - SIGN_UP_CONSENTS;

test("announcements are the active ones within their time, newest first, 50 at most", async () => {
  assert.deepEqual(await announcements(), []);
  const [id, startsAt, endsAt] = [randomUUID(), "2020-01-01T10:00:00.123Z", "2999-01-01T10:00:00.123Z"];
  await announce({ title: "Always", created_at: inSeconds(-DAY) });
  await announce({ id, title: "Now", type: "warning", starts_at: startsAt, ends_at: endsAt });
  for (const hidden of [{ active: false }, { starts_at: endsAt }, { ends_at: startsAt }]) await announce(hidden);

  const [now, always, ...rest] = await announcements();
  assert.deepEqual(now, { id, title: "Now", content: "Text", type: "warning", startsAt, endsAt });
  assert.deepEqual([always.title, always.startsAt, always.endsAt, rest], ["Always", null, null, []]);

  await lintel.sql(`INSERT INTO announcements (title, content, created_at)
                    SELECT n, '', now() - interval '2 days' FROM generate_series(1, 60) n`);
  assert.equal((await announcements()).length, 50);
});

test("an announcement keeps its formatting and loses whatever could run", async () => {
  const harmful = `<script>alert(1)</script><img src=x onerror="alert(2)"><a href="javascript:alert(3)">x</a>
    <iframe src="https://example.com"></iframe><style>p{}</style><p style="position:fixed" onclick="alert(4)">y</p>`;
  await announce({ content: `<p><strong>New</strong> <a href="https://example.com/news">here</a></p>${harmful}` });
  const [{ content }] = await announcements();
  assert.match(content, /^<p><strong>New<\/strong> <a href="https:\/\/example.com\/news"[^>]*>here<\/a><\/p>/);
  assert.doesNotMatch(content, /alert|iframe|style/);
});

test("a named event is stored for the caller, whoever the body names", async () => {
  const [user, other] = [await lintel.user(), await lintel.user()];
  const properties = { step: 2, nested: { list: [1, "é"] } };
  const event = { event: "a_step", sessionId: "any text", properties, deviceType: "mobile", locale: "tr" };
  assert.deepEqual(expectOk(await user.api.post("analytics/track", { ...event, userId: other.id })), { tracked: true });
  expectOk(await user.api.post("analytics/track", { event: "bare" }));
  assert.deepEqual(await eventsOf(user), [
    { event: "a_step", session_id: "any text", properties },
    { event: "bare", session_id: null, properties: {} },
  ]);
  assert.deepEqual(await eventsOf(other), []);
});

test("an event needs a name, and its properties are capped in bytes", async () => {
  const user = await lintel.user();
  const track = (body: object) => user.api.post("analytics/track", body);
  expectInvalid(await track({}), "event");
  expectInvalid(await track({ event: 7, sessionId: 7, properties: [] }), "event", "sessionId", "properties");
  for (const a of ["x".repeat(9_993), "é".repeat(5_000)]) {
    expectError(await track({ event: "big", properties: { a } }), 400, "analytics.event.invalid_data");
  }
  assert.deepEqual(await eventsOf(user), []);
  expectOk(await track({ event: "fits", properties: { a: "x".repeat(10_000 - '{"a":""}'.length) } }));
});

test("with tracking off, an event is acknowledged and not stored", async (t) => {
  t.after(() => lintel.resetSetting("analytics.tracking_enabled"));
  const user = await lintel.user();
  await lintel.setSetting("analytics.tracking_enabled", false);
  assert.deepEqual(expectOk(await user.api.post("analytics/track", { event: "unseen" })), { tracked: true });
  assert.deepEqual(await eventsOf(user), []);
});

test("a repeated Idempotency-Key gets the first reply and does nothing, and is the user's own", async () => {
  const [user, other] = [await lintel.user(), await lintel.user()];
  const [first, repeat] = [
    await keyed(user, "k").post("users/consent", CONSENT),
    await keyed(await lintel.login(user), "k").post("users/consent", CONSENT),
  ];
  assert.deepEqual(expectOk(repeat, 201), expectOk(first, 201));
  assert.deepEqual(
    [first, repeat].map(({ headers }) => headers.get("idempotent-replay")),
    [null, "true"],
  );
  assert.notEqual(expectOk(await keyed(other, "k").post("users/consent", CONSENT), 201).id, first.data.id);
  assert.deepEqual([await consentsOf(user), await consentsOf(other)], [1, 1]);
});

test("the same key with another body or another route is refused, and a read ignores it", async () => {
  const user = await lintel.user();
  const api = keyed(user, "k");
  expectOk(await api.post("users/consent", CONSENT), 201);
  expectError(await api.post("users/consent", { ...CONSENT, accepted: false }), 409, "IDEMPOTENCY_KEY_REUSED");
  expectError(await api.patch("users/profile", CONSENT), 409, "IDEMPOTENCY_KEY_REUSED");
  assert.equal(expectOk(await api.get("users/consent")).length, SIGN_UP_CONSENTS + 1);
});

test("a key of over 255 characters is refused, and nothing is written", async () => {
  const user = await lintel.user();
  expectInvalid(await keyed(user, "k".repeat(256)).post("users/consent", CONSENT), "Idempotency-Key");
  assert.equal(await consentsOf(user), 0);
});

test("a repeated refusal carries the id of its own request", async () => {
  const api = keyed(await lintel.user(), "k");
  for (const _ of [1, 2]) expectInvalid(await api.post("users/consent", { ...CONSENT, accepted: 1 }), "accepted");
});

test("requests that race with one key write once, and all get that reply", async () => {
  const user = await lintel.user();
  const replies = await times(10, () => keyed(user, "k").post("users/consent", CONSENT));
  assert.equal(new Set(replies.map((reply) => expectOk(reply, 201).id)).size, 1);
  assert.equal(await consentsOf(user), 1);
});

test("a key is remembered for 24 hours, and no longer", async () => {
  const user = await lintel.user();
  const counts = [];
  for (const hours of [0, 23, 2]) {
    await lintel.advanceClock(hours * HOUR);
    expectOk(await keyed(await lintel.login(user), "k").post("users/consent", CONSENT), 201);
    counts.push(await consentsOf(user));
  }
  assert.deepEqual(counts, [1, 1, 2]);
});
