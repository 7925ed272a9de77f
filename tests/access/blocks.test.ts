// What a block does to pages' teams and to groups.
import assert from "node:assert/strict";
import { test } from "node:test";
import { overlap } from "../community/overlap.ts";
import { type Creator, expectError, expectOk, type Json, startLintel, type User } from "../support/index.ts";
import { addMember, deny, expectForbidden, grant, newGroup } from "./grants.ts";

const lintel = await startLintel();
const [admin, cleo] = [await lintel.admin(), await lintel.user()];

const pair = () => Promise.all([lintel.creator(), lintel.creator()]);
const block = async (by: User, other: User) => expectOk(await by.api.post(`users/block/${other.id}`));
const offer = (owner: Creator, to: object, permissionName = "page:edit") =>
  owner.api.post(`creators/${owner.creatorId}/access`, { permissionName, ...to });
const edit = (user: User, page: Creator) => user.api.patch(`creators/${page.creatorId}/bio`, { bio: "Hello" });

async function teamOf(owner: Creator): Promise<string[]> {
  return expectOk(await owner.api.get(`creators/${owner.creatorId}/access`)).map((given: Json) => given.subjectUserId);
}

async function expectMembers(viewer: User, groupId: string, wanted: User[]): Promise<void> {
  const { items, total } = expectOk(await viewer.api.get(`groups/${groupId}/members`));
  assert.deepEqual([items.map(({ user }: Json) => user.id), total], [wanted.map(({ id }) => id), wanted.length]);
}

test("a block takes each off the other's team and nobody else, and lifting it brings nothing back", async () => {
  const [ana, ben] = await pair();
  for (const [owner, other] of [
    [ana, ben],
    [ben, ana],
  ] as const) {
    for (const name of ["page:edit", "analytics:read"]) expectOk(await offer(owner, { userId: other.id }, name), 201);
    expectOk(await offer(owner, { userId: cleo.id }), 201);
  }
  await block(ana, ben);
  expectError(await offer(ben, { userId: ana.id }), 404, "error.user.not_found");
  expectOk(await ana.api.delete(`users/block/${ben.id}`));
  assert.deepEqual([await teamOf(ana), await teamOf(ben)], [[cleo.id], [cleo.id]]);
  for (const reply of [await edit(ana, ben), await edit(ben, ana)]) expectError(reply, 403, "creator.not_owner");
});

test("a block takes each out of the other's groups, also one that was given a page", async () => {
  const [ana, ben] = await pair();
  const [anas, bens, cleos] = [
    await newGroup(ana, ben, cleo),
    await newGroup(ben, ana),
    await newGroup(cleo, ana, ben),
  ];
  expectOk(await offer(ana, { groupId: anas }), 201);
  await block(ana, ben);
  await expectMembers(ana, anas, [ana, cleo]);
  await expectMembers(ben, bens, [ben]);
  await expectMembers(cleo, cleos, [cleo, ana, ben]);
  expectError(await edit(ben, ana), 403, "creator.not_owner");
  expectOk(await edit(cleo, ana));
  expectError(await addMember(ben, bens, ana), 404, "error.user.not_found");
});

test("a block leaves a page that was given to a group, even the other's", async () => {
  const [ana, ben] = await pair();
  expectOk(await offer(ana, { groupId: await newGroup(ben) }), 201);
  await block(ana, ben);
  expectOk(await edit(ben, ana));
});

test("a block neither sheds nor takes away what staff have granted or denied", async () => {
  const [ana, ben] = await pair();
  const [denied, granted] = [await newGroup(ben, ana), await newGroup(ana, ben)];
  await grant(admin, "audit:read", { subjectUserId: ana.id });
  await deny(admin, "audit:read", { subjectUserGroupId: denied });
  await grant(admin, "jobs:manage", { subjectUserGroupId: granted });
  await grant(admin, "page:manage", { subjectUserId: ben.id, objectId: ana.creatorId });
  await grant(admin, "page:edit", { subjectUserId: ana.id });
  await deny(admin, "page:edit", { subjectUserId: ana.id, objectId: ben.creatorId });
  await block(ana, ben);
  expectForbidden(await ana.api.get("admin/audit"), "audit:read");
  expectError(await edit(ana, ben), 403, "creator.not_owner");
  expectOk(await ben.api.get("admin/jobs"));
  expectOk(await ben.api.get(`creators/${ana.creatorId}/access`));
});

test("a member list hides those who blocked its viewer, except from the group's owner and a manager", async () => {
  const [[ana, ben], owner] = [await pair(), await lintel.user()];
  const group = await newGroup(owner, ana, ben);
  await grant(admin, "jobs:manage", { subjectUserGroupId: group });
  for (const other of [ben, owner, admin]) await block(ana, other);
  await expectMembers(ben, group, [owner, ben]);
  for (const viewer of [ana, owner, admin]) await expectMembers(viewer, group, [owner, ana, ben]);
});

test("only a manager adds to a group someone who has blocked them, or is not active", async () => {
  const [[ana, ben], owner] = [await pair(), await lintel.user()];
  const group = await newGroup(owner);
  for (const other of [owner, admin]) await block(ana, other);
  expectOk(await admin.api.post(`admin/users/${ben.id}/suspend`));
  for (const user of [ana, ben]) {
    expectError(await addMember(owner, group, user), 404, "error.user.not_found");
    expectOk(await addMember(admin, group, user), 201);
  }
});

test("a block also ends a membership that is made at the same moment", async () => {
  const [ana, ben] = await pair();
  const group = await newGroup(ben);
  const [, blocked] = await overlap(lintel, "audit_log", [
    () => addMember(ben, group, ana),
    () => ana.api.post(`users/block/${ben.id}`),
  ]);
  assert.equal(blocked?.status, 200);
  await expectMembers(ben, group, [ben]);
});
