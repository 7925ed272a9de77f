import assert from "node:assert/strict";
import { test } from "node:test";
import { visit } from "../support/beacons.ts";
import {
  type Api,
  type Creator,
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  loadPage,
  startLintel,
  waitFor,
  waitForOverview,
} from "../support/index.ts";
import { DAY, expectFields, HOUR, inSeconds } from "../support/values.ts";
import { deny } from "./grants.ts";

const lintel = await startLintel();
const [owner, other, admin] = [
  await lintel.creator({ displayName: "Ana" }),
  await lintel.creator(),
  await lintel.admin(),
];

const sharesOf = ({ creatorId }: Creator) => `creators/${creatorId}/shares`;
const share = async (by: Creator, fields: object = {}) => expectOk(await by.api.post(sharesOf(by), fields), 201);
const holding = (token: string, api: Api = lintel.api) => api.with({ headers: { "x-share-token": token } });

async function expectRefused(api: Api, status: number, code: string): Promise<void> {
  for (const path of ["shared", "shared/analytics/overview"]) expectError(await api.get(path), status, code);
}

const expectDead = (token: string) => expectRefused(holding(token), 404, "share.not_found");

async function personalToken(token: string, email: string): Promise<string> {
  expectOk(await holding(token).post("shared/link", { email }));
  return (await lintel.outbox.nextMail(email, /\/app\/shared\?token=/)).token;
}

test("a link shows anyone the same reports that the creator sees", async () => {
  await visit(lintel.api, await loadPage(lintel.api, owner.username));
  await waitForOverview(owner, { views: 1 });
  const { token, url } = await share(owner, { label: "For the sponsor" });
  assert.equal(url, `${lintel.url}/app/shared#token=${token}`);
  const about = { username: owner.username, displayName: "Ana", label: "For the sponsor", expiresAt: null };
  expectFields(expectOk(await holding(token).get("shared")), about);

  for (const report of ["overview", "trend?tz=Asia/Tokyo", "traffic?by=browser", "links", "export?report=trend"]) {
    const shared = await holding(token, other.api).get(`shared/analytics/${report}`);
    const own = await owner.api.get(`creators/${owner.creatorId}/analytics/${report}`);
    assert.deepEqual([shared.status, shared.text], [200, own.text]);
  }
  assert.equal(expectOk(await holding(token).get("shared/analytics/realtime")).active, 1);
});

test("a link opens nothing else, and is kept and shown nowhere after it is made", async () => {
  const { token, url, ...made } = await share(other);
  expectFields(made, { peopleOption: "anyoneWithLink", allowedEmails: [] });
  assert.deepEqual(expectOk(await other.api.get(sharesOf(other))), [made]);
  expectError(await lintel.api.get(`creators/${other.creatorId}/analytics/overview`, { token }), 401);
  expectError(await holding(token).patch(`creators/${other.creatorId}/bio`, {}), 401);
  expectError(await holding(token, owner.api).get(`creators/${other.creatorId}/bio`), 403);
  assert.equal(expectOk(await holding(token).get(`shared/analytics/overview?creatorId=${owner.creatorId}`)).views, 0);
  const stored = await lintel.sql("SELECT s::text FROM shares s UNION ALL SELECT a::text FROM audit_log a");
  assert.ok(!`${JSON.stringify(stored)}${lintel.logs.text()}`.includes(token));
});

test("a link that is unknown, altered or revoked is not found, and only its page's manager revokes it", async () => {
  const { id, token } = await share(owner);
  for (const wrong of ["nonsense", `${token}x`, token.slice(1), id]) await expectDead(wrong);
  await expectRefused(lintel.api, 404, "share.not_found");
  expectError(await other.api.delete(`${sharesOf(other)}/${id}`), 404);
  expectOk(await holding(token).get("shared"));
  expectNoContent(await owner.api.delete(`${sharesOf(owner)}/${id}`));
  await expectDead(token);
});

test("a link takes at most 50 real addresses, and an expiry in the future", async () => {
  const tooMany = Array.from({ length: 51 }, (_, index) => `reader${index}@example.com`);
  for (const allowedEmails of [tooMany, [], ["nonsense"]]) {
    expectInvalid(await owner.api.post(sharesOf(owner), { allowedEmails }), "allowedEmails");
  }
  for (const expiresAt of ["soon", inSeconds(-HOUR)]) {
    expectInvalid(await owner.api.post(sharesOf(owner), { expiresAt }), "expiresAt");
  }
});

test("expireDate is another name for expiresAt, and the earlier of the two holds", async () => {
  const [soon, later] = [inSeconds(HOUR), inSeconds(DAY)];
  for (const fields of [
    { expireDate: soon },
    { expireDate: soon, expiresAt: later },
    { expireDate: later, expiresAt: soon },
  ]) {
    assert.equal(Date.parse((await share(owner, fields)).expiresAt), Date.parse(soon));
  }
  expectInvalid(
    await owner.api.post(sharesOf(owner), { expireDate: inSeconds(-HOUR), expiresAt: later }),
    "expireDate",
  );
});

test("peopleOption must agree with the list, so a link that was meant for some never opens for all", async () => {
  const [anyone, listed] = [{ peopleOption: "anyoneWithLink" }, { peopleOption: "specificEmails" }];
  const [some, none] = [{ allowedEmails: ["guest@example.com"] }, { allowedEmails: [] }];
  for (const fields of [listed, { ...listed, ...none }, { ...anyone, ...some }]) {
    expectInvalid(await owner.api.post(sharesOf(owner), fields), "allowedEmails");
  }
  expectInvalid(await owner.api.post(sharesOf(owner), { peopleOption: "friends" }), "peopleOption");
  for (const fields of [anyone, { ...anyone, ...none }]) {
    expectOk(await holding((await share(owner, fields)).token).get("shared"));
  }
  const closed = await share(owner, { ...listed, ...some });
  expectFields(closed, { ...listed, ...some });
  await expectRefused(holding(closed.token), 403, "share.address_required");
});

test("a link for listed addresses opens for their logins and their mailed links, until it is revoked", async () => {
  const made = await share(owner, { allowedEmails: [other.email.toUpperCase(), "guest@example.com"] });
  assert.equal(made.peopleOption, "specificEmails");
  for (const api of [lintel.api, admin.api])
    await expectRefused(holding(made.token, api), 403, "share.address_required");
  expectOk(await holding(made.token, other.api).get("shared/analytics/overview"));

  const ask = async (email: string) => expectOk(await holding(made.token).post("shared/link", { email }));
  assert.deepEqual(await ask("unlisted@example.com"), await ask(other.email));
  const personal = await personalToken(made.token, "Guest@example.com");
  assert.deepEqual(await lintel.outbox.mails("unlisted@example.com"), []);
  assert.equal(expectOk(await holding(personal).get("shared/analytics/overview")).views, 1);
  await expectDead(`${personal}x`);

  expectNoContent(await owner.api.delete(`${sharesOf(owner)}/${made.id}`));
  await expectDead(personal);
});

test("one address is mailed at most three links an hour, from wherever they are asked for", async () => {
  const email = "flooded@example.com";
  const { token } = await share(owner, { allowedEmails: [email] });
  for (let count = 0; count < 5; count++) expectOk(await holding(token).post("shared/link", { email }));
  await waitFor(
    "the mail to be sent",
    async () => (await lintel.sql("SELECT FROM jobs WHERE kind = 'mail'")).length === 0,
  );
  assert.equal((await lintel.outbox.mails(email)).length, 3);
});

test("a link is dead while its creator is suspended or paused", async () => {
  const creator = await lintel.creator();
  const { token } = await share(creator);
  expectOk(await creator.api.post("users/deactivate"));
  await expectDead(token);
  expectOk(await creator.api.post("users/reactivate", {}));
  expectOk(await holding(token).get("shared"));
  expectOk(await admin.api.post(`admin/users/${creator.id}/suspend`));
  await expectDead(token);
});

test("a creator who is denied their reports cannot share them, and their links stop", async () => {
  const creator = await lintel.creator();
  const { token } = await share(creator);
  await deny(admin, "analytics:read", { subjectUserId: creator.id });
  expectError(await creator.api.post(sharesOf(creator), {}), 403, "access.not_held");
  await expectDead(token);
});

test("a link ends at its expiry, and a mailed one after 7 days", async () => {
  const brief = await share(owner, { expiresAt: inSeconds(HOUR) });
  const personal = await personalToken(
    (await share(owner, { allowedEmails: ["a@example.com"] })).token,
    "a@example.com",
  );
  expectOk(await holding(brief.token).get("shared"));
  await lintel.advanceClock(6 * DAY);
  await expectDead(brief.token);
  expectOk(await holding(personal).get("shared"));
  await lintel.advanceClock(DAY + HOUR);
  await expectDead(personal);
});
