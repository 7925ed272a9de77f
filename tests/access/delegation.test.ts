import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import {
  addLink,
  type Creator,
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  type Json,
  startLintel,
  type User,
} from "../support/index.ts";
import { expectFields, tally } from "../support/values.ts";
import { addMember, deny, expectForbidden, grant, newGroup } from "./grants.ts";

const lintel = await startLintel();
const [admin, ben, cleo] = [await lintel.admin(), await lintel.user(), await lintel.creator()];

const offer = (owner: Creator, permissionName: string, to: object) =>
  owner.api.post(`creators/${owner.creatorId}/access`, { permissionName, ...to });
const edit = (user: User, page: Creator, bio = "Hello") => user.api.patch(`creators/${page.creatorId}/bio`, { bio });
const report = (user: User, page: Creator) => user.api.get(`creators/${page.creatorId}/analytics/overview`);
const pageText = async ({ username }: Creator) => (await lintel.api.get(`/${username}`)).text;

async function managed(user: User, page: Creator): Promise<Json> {
  return expectOk(await user.api.get("creators/managed")).find(({ creatorId }: Json) => creatorId === page.creatorId);
}

test("each of a delegate's edits shows on the owner's cached page at once", async () => {
  const owner = await lintel.creator();
  expectOk(await offer(owner, "page:edit", { username: cleo.username.toUpperCase() }), 201);
  assert.doesNotMatch(await pageText(owner), /On tour/);
  expectOk(await edit(cleo, owner, "On tour"));
  assert.match(await pageText(owner), /On tour/);
  const link = await addLink({ api: cleo.api, creatorId: owner.creatorId }, { title: "Tickets" });
  assert.match(await pageText(owner), /Tickets/);
  expectOk(await cleo.api.patch(`creators/links/${link}`, { title: "Last seats" }));
  assert.match(await pageText(owner), /Last seats/);
  expectOk(await cleo.api.delete(`creators/links/${link}`));
  assert.doesNotMatch(await pageText(owner), /Last seats/);
  assert.doesNotMatch(await pageText(cleo), /On tour/);
});

test("editing and reading reports are given apart, for one page, and taken back at once", async () => {
  const owner = await lintel.creator();
  const access = `creators/${owner.creatorId}/access`;
  const reading = expectOk(await offer(owner, "analytics:read", { userId: ben.id }), 201);
  expectFields(reading, { subjectUserId: ben.id, subjectName: ben.username, objectId: owner.creatorId, canDo: true });
  assert.deepEqual(expectOk(await owner.api.get(access)), [reading]);
  expectOk(await report(ben, owner));
  expectError(await edit(ben, owner), 403, "creator.not_owner");
  expectError(await report(ben, cleo), 403, "creator.not_owner");
  const { bioPageId, username } = owner;
  expectFields(await managed(ben, owner), { bioPageId, username, canEdit: false, canReadReports: true });
  assert.equal(await managed(owner, owner), undefined);

  const editing = expectOk(await offer(owner, "page:edit", { userId: ben.id }), 201);
  expectNoContent(await owner.api.delete(`${access}/${reading.id}`));
  expectOk(await edit(ben, owner));
  expectError(await report(ben, owner), 403, "creator.not_owner");
  expectFields(await managed(ben, owner), { canEdit: true, canReadReports: false });
  expectNoContent(await owner.api.delete(`${access}/${editing.id}`));
  expectError(await edit(ben, owner), 403, "creator.not_owner");
  assert.equal(await managed(ben, owner), undefined);
});

test("a page is gone for its delegates while its owner is paused or suspended, and staff still reach it", async () => {
  const owner = await lintel.creator();
  const link = await addLink(owner);
  for (const permission of ["page:edit", "analytics:read"])
    expectOk(await offer(owner, permission, { userId: ben.id }), 201);
  const outcomes = async (user: User) => {
    const rename = user.api.patch(`creators/links/${link}`, { title: "Renamed" });
    const read = user.api.get(`creators/${owner.creatorId}/bio`);
    return tally(await Promise.all([read, edit(user, owner), rename, report(user, owner)]));
  };
  const [open, gone] = [{ 200: 4 }, { "creator.bio.not_found": 4 }];

  expectOk(await owner.api.post("users/deactivate"));
  assert.deepEqual([await outcomes(ben), await outcomes(admin), await outcomes(owner)], [gone, open, open]);
  expectOk(await owner.api.post("users/reactivate", {}));
  assert.deepEqual(await outcomes(ben), open);
  expectOk(await admin.api.post(`admin/users/${owner.id}/suspend`));
  assert.deepEqual([await outcomes(ben), await outcomes(admin), await managed(ben, owner)], [gone, open, undefined]);
  expectOk(await admin.api.post(`admin/users/${owner.id}/reinstate`));
  assert.deepEqual(await outcomes(ben), open);
});

test("an owner gives only editing and reports, to exactly one user or group that exists, once", async () => {
  const owner = await lintel.creator();
  for (const permission of ["page:manage", "users:read"]) {
    expectInvalid(await offer(owner, permission, { userId: ben.id }), "permissionName");
  }
  for (const to of [{}, { userId: ben.id, username: ben.username }]) {
    expectError(await offer(owner, "page:edit", to), 400, "VALIDATION_FAILED");
  }
  for (const to of [{ userId: randomUUID() }, { username: "nobody" }, { groupId: randomUUID() }]) {
    expectError(await offer(owner, "page:edit", to), 404);
  }
  const racing = await times(3, () => offer(owner, "page:edit", { userId: ben.id }));
  assert.deepEqual(tally(racing), { 201: 1, "access.grant_exists": 2 });
});

test("an owner cannot take back another page's grant, lift staff's denial, or give what they are denied", async () => {
  const owner = await lintel.creator();
  const elsewhere = expectOk(await offer(cleo, "analytics:read", { userId: admin.id }), 201).id;
  expectError(await owner.api.delete(`creators/${owner.creatorId}/access/${elsewhere}`), 404);

  expectOk(await offer(owner, "analytics:read", { userId: ben.id }), 201);
  const denial = await deny(admin, "analytics:read", { subjectUserId: ben.id, objectId: owner.creatorId });
  expectError(await owner.api.delete(`creators/${owner.creatorId}/access/${denial}`), 404);
  expectError(await report(ben, owner), 403, "creator.not_owner");
  assert.equal(await managed(ben, owner), undefined);

  const given = expectOk(await offer(owner, "page:edit", { userId: cleo.id }), 201).id;
  await deny(admin, "page:edit", { subjectUserId: owner.id });
  expectNoContent(await owner.api.delete(`creators/${owner.creatorId}/access/${given}`));
  expectError(await offer(owner, "page:edit", { userId: ben.id }), 403, "access.not_held");
});

test("a page given to an agency's group follows its members as they come and go", async () => {
  const [owner, agency] = [await lintel.creator(), await lintel.user()];
  const groupId = await newGroup(agency, owner);
  expectOk(await offer(owner, "page:edit", { groupId }), 201);
  expectError(await edit(ben, owner), 403, "creator.not_owner");
  expectOk(await addMember(agency, groupId, ben), 201);
  expectOk(await edit(ben, owner));
  assert.equal((await managed(ben, owner)).canEdit, true);
  expectNoContent(await agency.api.delete(`groups/${groupId}/members/${ben.id}`));
  expectError(await edit(ben, owner), 403, "creator.not_owner");

  expectOk(await edit(agency, owner));
  expectNoContent(await agency.api.delete(`groups/${groupId}`));
  expectError(await edit(agency, owner), 403, "creator.not_owner");
  assert.deepEqual(expectOk(await owner.api.get(`creators/${owner.creatorId}/access`)), []);
});

test("a group is seen by its members, changed by its owner, and hidden from others", async () => {
  const owner = await lintel.user();
  expectInvalid(await owner.api.post("groups", { groupName: "", avatar: "javascript:0" }), "groupName", "avatar");
  const group = expectOk(await owner.api.post("groups", { groupName: "North Agency" }), 201);
  expectFields(group, { groupName: "North Agency", avatar: null, ownerId: owner.id, members: 1 });
  const path = `groups/${group.id}`;
  const member = expectOk(await owner.api.post(`${path}/members`, { username: ben.username }), 201);
  assert.deepEqual(member.user, { id: ben.id, username: ben.username, displayName: null });
  expectError(await addMember(owner, group.id, ben), 409, "groups.already_member");
  expectError(await owner.api.post(`${path}/members`, { username: "nobody" }), 404, "error.user.not_found");
  expectFields(expectOk(await owner.api.patch(path, { groupName: "South" })), { groupName: "South", members: 2 });
  assert.equal(expectOk(await ben.api.get(path)).groupName, "South");
  assert.equal(expectOk(await ben.api.get(`${path}/members`)).total, 2);
  assert.equal(expectOk(await owner.api.get("groups")).total, 1);
  assert.equal(expectOk(await cleo.api.get("groups")).total, 0);

  const changes = ({ api }: User) => [
    api.patch(path, { groupName: "Mine" }),
    api.post(`${path}/members`, { userId: cleo.id }),
    api.delete(`${path}/members/${owner.id}`),
    api.delete(path),
  ];
  assert.deepEqual(tally(await Promise.all(changes(ben))), { "groups.not_owner": 4 });
  const prying = [...changes(cleo), cleo.api.get(path), cleo.api.get(`${path}/members`)];
  assert.deepEqual(tally(await Promise.all(prying)), { NOT_FOUND: 6 });
});

test("a member may leave a group and its owner may not; staff find and manage any", async () => {
  const owner = await lintel.user();
  const id = await newGroup(owner, ben);
  expectError(await owner.api.delete(`groups/${id}/members/${owner.id}`), 400, "groups.owner_stays");
  expectNoContent(await ben.api.delete(`groups/${id}/members/${ben.id}`));
  expectError(await ben.api.get(`groups/${id}`), 404);
  expectError(await owner.api.delete(`groups/${id}/members/${ben.id}`), 404);

  const renamed = expectOk(await admin.api.patch(`groups/${id}`, { groupName: "100% Talent" }));
  expectFields(expectOk(await admin.api.get("admin/groups?search=%25%20tal")), { items: [renamed], total: 1 });
  expectNoContent(await admin.api.delete(`groups/${id}`));
  expectError(await owner.api.get(`groups/${id}`), 404);
});

test("a manager owns a group that they make without joining it, so its denials miss them", async () => {
  const manager = await lintel.user();
  for (const permission of ["rbac:manage", "audit:read"]) await grant(admin, permission, { subjectUserId: manager.id });
  const group = expectOk(await manager.api.post("groups", { groupName: "Interns" }), 201);
  expectFields(group, { ownerId: manager.id, members: 0 });
  assert.deepEqual(expectOk(await manager.api.get("groups")).items, [group]);
  assert.equal(expectOk(await manager.api.get(`groups/${group.id}/members`)).total, 0);
  await deny(manager, "audit:read", { subjectUserGroupId: group.id });
  expectOk(await manager.api.get("admin/audit"));
});

test("staff can remove a group's owner, who loses its grants and still sees and lists it", async () => {
  const owner = await lintel.user();
  const id = await newGroup(owner, ben);
  await grant(admin, "audit:read", { subjectUserGroupId: id });
  expectOk(await owner.api.get("admin/audit"));
  expectNoContent(await admin.api.delete(`groups/${id}/members/${owner.id}`));
  expectForbidden(await owner.api.get("admin/audit"), "audit:read");
  const group = expectOk(await owner.api.get(`groups/${id}`));
  expectFields(group, { ownerId: owner.id, members: 1 });
  assert.deepEqual(expectOk(await owner.api.get("groups")).items, [group]);
  expectForbidden(await addMember(owner, id, owner), "rbac:manage");
});
