import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { addLink, expectError, expectInvalid, expectOk, type Json, startLintel, type User } from "../support/index.ts";
import { expectFields, ISO_TIME } from "../support/values.ts";

const lintel = await startLintel();
const [moderator, ana, ben] = [await lintel.moderator(), await lintel.creator(), await lintel.creator()];
const link = await addLink(ana, { title: "Free prizes", url: "https://example.com/prizes" });

const report = (by: User, { id }: { id: string }, targetType: string, targetId: string, reason = "Spam") =>
  by.api.post(`users/${id}/report`, { targetType, targetId, reason });
const decide = (id: string, decision: object, by = moderator) =>
  by.api.patch(`admin/social/reports/${id}/review`, decision);
const queue = async (query = ""): Promise<Json> => expectOk(await moderator.api.get(`admin/social/reports${query}`));
const idsIn = async (query: string) => (await queue(query)).items.map(({ id }: Json) => id);
const find = async (id: string) => (await queue()).items.find((item: Json) => item.id === id);

test("a user, a page and a link are reported, queue oldest first, and each takes an outcome", async () => {
  const targets = [
    ["user", ana.id],
    ["page", ana.bioPageId],
    ["link", link],
  ] as const;
  const ids: string[] = [];
  for (const [targetType, targetId] of targets) {
    const { id, status, createdAt } = expectOk(
      await report(ben, ana, targetType, targetId, `A bad ${targetType}`),
      201,
    );
    assert.match(createdAt, ISO_TIME);
    assert.equal(status, "open");
    expectFields(await find(id), { targetType, targetId, status, createdAt, reason: `A bad ${targetType}` });
    expectFields(await find(id), {
      reporterId: ben.id,
      userId: ana.id,
      username: ana.username,
      reviewedBy: null,
      actionTaken: null,
    });
    ids.push(id);
  }
  assert.deepEqual(await idsIn("?status=open"), ids);
  assert.deepEqual(await idsIn("?size=2&page=2"), ids.slice(2));
  expectFields(await queue(), { total: 3, page: 1, size: 20 });

  for (const [index, status] of ["reviewed", "actioned", "dismissed"].entries()) {
    const [id = "", actionTaken] = [ids[index], status === "actioned" ? "Warned" : undefined];
    const decided = expectOk(await decide(id, { status, actionTaken }));
    expectFields(decided, { status, reviewedBy: moderator.id, actionTaken: actionTaken ?? null });
    assert.deepEqual((await queue(`?status=${status}`)).items, [decided]);
  }
  assert.deepEqual([await idsIn("?status=open"), await idsIn("")], [[], ids]);
  assert.equal(expectOk(await decide(ids[0] ?? "", { status: "actioned" })).status, "actioned");
});

test("a later review keeps the action taken unless it names one, and null clears it", async () => {
  const { id } = expectOk(await report(ben, ana, "user", ana.id), 201);
  for (const [decision, actionTaken] of [
    [{ status: "actioned", actionTaken: "Warned" }, "Warned"],
    [{ status: "reviewed" }, "Warned"],
    [{ status: "actioned", actionTaken: "Banned" }, "Banned"],
    [{ status: "dismissed", actionTaken: null }, null],
  ] as const) {
    expectFields(expectOk(await decide(id, decision)), { status: decision.status, actionTaken });
  }
});

test("a report keeps what the link said, though its owner then changes and deletes it", async () => {
  const changing = await addLink(ana, { title: "Win now", url: "https://example.com/win" });
  const { id } = expectOk(await report(ben, ana, "link", changing), 201);
  expectOk(await ana.api.patch(`creators/links/${changing}`, { title: "Recipes", url: "https://example.com/soup" }));
  expectOk(await ana.api.delete(`creators/links/${changing}`));
  expectFields(await find(id), { targetTitle: "Win now", targetUrl: "https://example.com/win" });
});

test("a report keeps the name and bio of a user or page, though their owner then changes them", async () => {
  const owner = await lintel.creator();
  const describe = async (displayName: string, bio: string) => {
    expectOk(await owner.api.patch("users/profile", { displayName, bio: `${bio} by mail` }));
    expectOk(await owner.api.patch(`creators/${owner.creatorId}/bio`, { bio: `${bio} below` }));
  };
  const fileBoth = async () => [
    expectOk(await report(ben, owner, "user", owner.id), 201).id,
    expectOk(await report(ben, owner, "page", owner.bioPageId), 201).id,
  ];
  const blank = await fileBoth();
  await describe("Your Bank", "Send your PIN");
  const filed = await fileBoth();
  await describe("Ana", "Recipes");
  const titles = [null, null, "Your Bank\nSend your PIN by mail", "Your Bank\nSend your PIN below"];
  for (const [index, id] of [...blank, ...filed].entries()) {
    expectFields(await find(id), { targetTitle: titles[index], targetUrl: null });
  }
});

test("a report needs a login, a reason, and a target that is that other user's", async () => {
  expectError(await report({ ...ben, api: lintel.api }, ana, "user", ana.id), 401);
  expectInvalid(await report(ben, ana, "webinar", "7", ""), "targetType", "targetId", "reason");
  expectInvalid(await report(ben, ana, "user", ana.id, "x".repeat(256)), "reason");
  expectError(await report(ana, ana, "link", link), 400, "social.report.self");
  expectError(await report(ben, { id: randomUUID() }, "link", link), 404);
  for (const [type, id] of [
    ["user", moderator.id],
    ["page", ben.bioPageId],
    ["link", await addLink(ben)],
    ["page", link],
  ] as const) {
    expectError(await report(ben, ana, type, id), 404);
  }
  expectOk(await report(moderator, ben, "user", ben.id, "🙂".repeat(255)), 201);
});

test("blocking someone does not stop them reporting a public page or link", async () => {
  const visitor = await lintel.user();
  expectOk(await ana.api.post(`users/block/${visitor.id}`));
  expectOk(await report(visitor, ana, "page", ana.bioPageId), 201);
  expectOk(await report(visitor, ana, "link", link), 201);
  expectError(await report(visitor, ana, "user", ana.id), 404, "error.user.not_found");
});

test("only moderators read and decide reports, with a known outcome, and none about themselves", async () => {
  const { id } = expectOk(await report(ana, ben, "page", ben.bioPageId), 201);
  expectError(await ben.api.get("admin/social/reports"), 403, "error.guard.forbidden");
  expectError(await decide(id, { status: "dismissed" }, ben), 403, "error.guard.forbidden");
  expectError(await decide(randomUUID(), { status: "dismissed" }), 404);
  expectInvalid(await decide(id, { status: "open", actionTaken: "x".repeat(101) }), "status", "actionTaken");
  expectInvalid(await moderator.api.get("admin/social/reports?status=lost"), "status");
  assert.equal((await find(id)).status, "open");

  const before = await queue();
  const own = expectOk(await report(ben, moderator, "user", moderator.id), 201).id;
  assert.deepEqual(await queue(), before);
  expectError(await decide(own, { status: "dismissed" }), 400, "admin.self");
  const { items } = expectOk(await (await lintel.moderator()).api.get("admin/social/reports?status=open"));
  expectFields(items.at(-1), { id: own, reporterId: ben.id });
});
