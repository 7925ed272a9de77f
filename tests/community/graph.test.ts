import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import {
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  freshAddress,
  type Json,
  startLintel,
  type User,
} from "../support/index.ts";
import { expectFields, ISO_TIME, tally } from "../support/values.ts";
import { me, submit, verify } from "./members.ts";
import { overlap } from "./overlap.ts";

const lintel = await startLintel();
const admin = await lintel.admin();

type Target = { id: string };
const follow = (who: User, { id }: Target) => who.api.post(`users/${id}/follow`);
const unfollow = (who: User, { id }: Target) => who.api.delete(`users/${id}/follow`);
const mute = (who: User, { id }: Target) => who.api.post(`users/${id}/mute`);
const unmute = (who: User, { id }: Target) => who.api.delete(`users/${id}/mute`);
const block = (who: User, { id }: Target) => who.api.post(`users/block/${id}`);
const unblock = (who: User, { id }: Target) => who.api.delete(`users/block/${id}`);
const pair = () => Promise.all([lintel.user(), lintel.user()]);
const seenBy = async (who: User, { id }: Target) => expectOk(await who.api.get(`users/${id}`));

/** Checks the list's people, in order, and its total. */
async function expectList(viewer: User, path: string, wanted: Target[]): Promise<Json[]> {
  const { items, total } = expectOk(await viewer.api.get(`users/${path}`));
  assert.deepEqual([items.map(({ user }: Json) => user.id), total], [wanted.map(({ id }) => id), wanted.length], path);
  return items;
}

test("a follow goes one way, is made once, and is undone once", async () => {
  const [ana, ben] = await pair();
  expectError(await unfollow(ana, ben), 404, "social.follow.not_following");
  const replies = await overlap(lintel, "follows", [() => follow(ana, ben), () => follow(ana, ben)]);
  assert.deepEqual(tally(replies), { 200: 1, "social.follow.already": 1 });
  expectError(await follow(ana, ben), 409, "social.follow.already");
  expectFields(await seenBy(ana, ben), { followers: 1, following: 0, isFollowedByMe: true });
  expectFields(await seenBy(ben, ana), { followers: 0, following: 1, isFollowedByMe: false });
  expectError(await unfollow(ben, ana), 404, "social.follow.not_following");
  expectNoContent(await unfollow(ana, ben));
  expectFields(await seenBy(ana, ben), { followers: 0, isFollowedByMe: false });
  assert.match(expectOk(await follow(ana, ben)).message, /\w/);
});

test("nobody follows, mutes or blocks themselves, someone unknown, or anyone without a login", async () => {
  expectError(await follow(admin, admin), 400, "social.follow.self");
  expectError(await mute(admin, admin), 400, "social.mute.self");
  expectError(await block(admin, admin), 400, "user.block.self");
  const stranger = { ...admin, api: lintel.api };
  for (const act of [follow, mute, block])
    expectError(await act(admin, { id: randomUUID() }), 404, "error.user.not_found");
  for (const act of [follow, unfollow, mute, unmute, block, unblock]) expectError(await act(stranger, admin), 401);
  for (const list of ["following", "followers"]) {
    expectError(await admin.api.get(`users/${randomUUID()}/${list}`), 404, "error.user.not_found");
    for (const whose of ["me", admin.id]) expectError(await lintel.api.get(`users/${whose}/${list}`), 401);
  }
});

test("lists are newest first, in pages, and say whom the viewer follows", async () => {
  const [[ana, ben], cleo] = [await pair(), await lintel.user({ displayName: "Cleo" })];
  await verify(cleo, admin);
  for (const [who, whom] of [
    [ben, ana],
    [cleo, ana],
    [ana, cleo],
    [ben, cleo],
  ] as const)
    expectOk(await follow(who, whom));
  const followed = (items: Json[]) => items.map(({ isFollowedByMe }) => isFollowedByMe);

  const own = await expectList(ana, "me/followers", [cleo, ben]);
  assert.deepEqual(followed(own), [true, false]);
  assert.match(own[0].createdAt, ISO_TIME);
  assert.deepEqual(own[0].user, {
    id: cleo.id,
    username: cleo.username,
    fullName: "Cleo",
    profileType: null,
    profileImageUrl: null,
    verificationStatus: "verified",
  });
  assert.deepEqual(followed(await expectList(ben, "me/following", [cleo, ana])), [true, true]);
  assert.deepEqual(followed(await expectList(cleo, `${ben.id}/following`, [cleo, ana])), [false, true]);
  assert.deepEqual(followed(await expectList(admin, `${ana.id}/followers`, [cleo, ben])), [false, false]);

  assert.deepEqual(expectOk(await ana.api.get("users/me/followers?size=1&page=2")), {
    items: [own[1]],
    total: 2,
    page: 2,
    size: 1,
  });
  expectFields(expectOk(await ana.api.get("users/me/followers?page=2")), { items: [], total: 2, size: 20 });
  expectInvalid(await ana.api.get("users/me/followers?page=0&size=101"), "page", "size");
});

test("a list tells no more of a verification than the profile does", async () => {
  const [ana, ben] = await pair();
  expectOk(await follow(ana, ben));
  await submit(ben);
  assert.equal((await expectList(ana, "me/following", [ben]))[0].user.verificationStatus, "unverified");
});

test("a mute is private, and independent of following", async () => {
  const [ana, ben] = await pair();
  expectError(await unmute(ana, ben), 404, "social.mute.not_muted");
  expectOk(await follow(ana, ben));
  const before = await seenBy(ben, ana);
  expectOk(await mute(ana, ben));
  expectError(await mute(ana, ben), 409, "social.mute.already");
  expectFields(await seenBy(ana, ben), { isMutedByMe: true, isFollowedByMe: true });
  assert.deepEqual(await seenBy(ben, ana), before);
  await expectList(ben, "me/muted", []);
  assert.equal((await ben.api.get(`users/${ana.id}/muted`)).status, 404);
  expectNoContent(await unfollow(ana, ben));
  await expectList(ana, "me/muted", [ben]);
  expectNoContent(await unmute(ana, ben));
  await expectList(ana, "me/muted", []);
});

test("a block ends the follows of both, and lifting it does not bring them back", async () => {
  const [ana, ben] = await pair();
  expectError(await unblock(ana, ben), 404, "user.block.not_blocked");
  for (const reply of [await follow(ana, ben), await follow(ben, ana), await block(ana, ben)]) expectOk(reply);
  expectError(await block(ana, ben), 409, "user.block.already_blocked");
  expectError(await follow(ana, ben), 409, "social.follow.blocked");
  expectFields(await seenBy(ana, ben), { isBlockedByMe: true, isFollowedByMe: false, followers: 0, following: 0 });
  assert.deepEqual(
    expectOk(await ana.api.get("users/blocked")).items.map(({ id }: Json) => id),
    [ben.id],
  );
  expectOk(await unblock(ana, ben));
  expectFields(await seenBy(ben, ana), { followers: 0, following: 0 });
  expectOk(await follow(ben, ana));
});

test("to someone blocked, the blocker is as a user who does not exist", async () => {
  const [[ana, ben], cleo] = [await pair(), await lintel.user()];
  for (const reply of [await follow(ana, cleo), await follow(cleo, ana), await mute(ben, ana), await block(ana, ben)])
    expectOk(reply);
  const answers = async (id: string) => {
    const reads = ["", "/followers", "/following"].map((list) => ben.api.get(`users/${id}${list}`));
    const report = ben.api.post(`users/${id}/report`, { targetType: "user", targetId: id, reason: "Rude" });
    const writes = [follow, unfollow, mute].map((act) => act(ben, { id }));
    return (await Promise.all([...reads, ...writes, report])).map((reply) => ({
      ...expectError(reply, 404),
      correlationId: "",
    }));
  };
  assert.deepEqual(await answers(ana.id), await answers(randomUUID()));
  for (const list of ["followers", "following"]) {
    await expectList(ben, `${cleo.id}/${list}`, []);
    await expectList(admin, `${cleo.id}/${list}`, [ana]);
  }
  await expectList(ben, "me/muted", []);
  expectFields(await seenBy(ben, cleo), { followers: 0, following: 0 });
});

test("someone blocked can block back, and their block outlasts the first", async () => {
  const [ana, ben] = await pair();
  for (const reply of [await block(ana, ben), await block(ben, ana), await unblock(ana, ben)]) expectOk(reply);
  expectError(await ana.api.get(`users/${ben.id}`), 404, "error.user.not_found");
  expectFields(await seenBy(ben, ana), { isBlockedByMe: true });
});

test("an account that is not active is hidden, and returns with its follows", async () => {
  const [ana, ben] = await pair();
  expectOk(await follow(ben, ana));
  expectOk(await admin.api.post(`admin/users/${ben.id}/ban`, {}));
  await expectList(ana, "me/followers", []);
  expectError(await follow(ana, ben), 404, "error.user.not_found");
  expectError(await ana.api.get(`users/${ben.id}/following`), 404, "error.user.not_found");
  expectOk(await admin.api.post(`admin/users/${ben.id}/reinstate`));
  await expectList(ana, "me/followers", [ben]);
});

test("no follow survives a block that it races, whoever follows and whichever starts first", async () => {
  const [ana, ben] = await pair();
  for (const following of [() => follow(ben, ana), () => follow(ana, ben)]) {
    const blocking = () => block(ana, ben);
    for (const requests of [
      [following, blocking],
      [blocking, following],
    ]) {
      const replies = await overlap(lintel, "follows", requests);
      for (const { status, text } of replies) assert.ok([200, 404, 409].includes(status), text);
      expectOk(await unblock(ana, ben));
      expectFields(await me(ana), { followers: 0, following: 0 });
    }
  }
});

test("two who follow, or block, each other at once both succeed", async () => {
  const [ana, ben] = await pair();
  for (const act of [follow, block]) {
    assert.deepEqual(tally(await overlap(lintel, "follows", [() => act(ana, ben), () => act(ben, ana)])), { 200: 2 });
  }
});

test("the 5,000th follow is the last, also when two race for it, and those of hidden accounts count", async () => {
  const [[ana, ben], cleo] = [await pair(), await lintel.user()];
  await lintel.sql(
    `WITH idols AS (
       INSERT INTO users (id, username, referral_code, created_at)
       SELECT gen_random_uuid(), 'idol' || n, 'idol' || n, now() FROM generate_series(1, 4999) AS n RETURNING id)
     INSERT INTO follows (follower_id, followed_id, created_at) SELECT $1, id, now() FROM idols`,
    [ana.id],
  );
  const replies = await overlap(lintel, "follows", [() => follow(ana, ben), () => follow(ana, cleo)]);
  assert.deepEqual(tally(replies), { 200: 1, "social.follow.limit": 1 });
  assert.equal((await me(ana)).following, 5000);
  await lintel.sql("UPDATE users SET deactivated = true WHERE username = 'idol1'");
  assert.equal((await me(ana)).following, 4999);
  expectError(await follow(ana, admin), 400, "social.follow.limit");
  expectNoContent(await unfollow(ana, replies[0]?.status === 200 ? ben : cleo));
  expectOk(await follow(ana, admin));
});

test("the 51st attempt to follow within an hour is throttled", async () => {
  const user = await lintel.user();
  const fromOnePlace = { ...user, api: user.api.with({ address: freshAddress() }) };
  assert.deepEqual(tally(await times(50, () => follow(fromOnePlace, user))), { "social.follow.self": 50 });
  const reply = await follow(fromOnePlace, admin);
  expectError(reply, 429, "THROTTLE_LIMIT_EXCEEDED");
  assert.ok(Number(reply.headers.get("retry-after")) > 3000);
});
