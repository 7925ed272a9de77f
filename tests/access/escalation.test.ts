// Nobody gives or takes what they do not hold, by any way round; and one admin always remains.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectError, expectNoContent, expectOk, type Reply, startLintel, type User } from "../support/index.ts";
import { insertRow } from "../support/rows.ts";
import { addMember, deny, grant, namesOf, newGroup, newName, newRole, revoke, setRoles, tryGrant } from "./grants.ts";

const lintel = await startLintel();
const admin = await lintel.admin();
const ana = await lintel.user();

const expectNotHeld = (reply: Reply) => expectError(reply, 403, "access.not_held");
const expectLastAdmin = (reply: Reply) => expectError(reply, 409, "access.last_admin");

async function holderOf(...permissions: string[]): Promise<User> {
  const user = await lintel.user();
  for (const permission of permissions) await grant(admin, permission, { subjectUserId: user.id });
  return user;
}

const manager = await holderOf("rbac:manage", "jobs:manage");

test("a manager grants, denies and revokes what they hold, and nothing else", async () => {
  const subject = { subjectUserId: ana.id };
  for (const make of [grant, deny]) {
    expectNoContent(await revoke(manager, await make(manager, "jobs:manage", subject)));
    const beyond = await make(admin, "audit:read", subject);
    expectNotHeld(await revoke(manager, beyond));
    expectNoContent(await revoke(admin, beyond));
  }
  const subjects = [subject, { subjectUserId: manager.id }, { roleId: "user" }];
  for (const fields of [...subjects, { subjectUserGroupId: await newGroup(manager) }, { ...subject, canDo: false }]) {
    for (const permission of ["audit:read", "page:edit"]) expectNotHeld(await tryGrant(manager, permission, fields));
  }
});

test("what is held for one object, or for all but one, cannot be granted beyond that", async () => {
  const user = await holderOf("rbac:manage", "users:write");
  await grant(admin, "users:read", { subjectUserId: user.id, objectId: ana.id });
  await deny(admin, "users:write", { subjectUserId: user.id, objectId: admin.id });
  const subject = { roleId: await newRole(admin) };
  for (const permission of ["users:read", "users:write"]) {
    expectNotHeld(await tryGrant(user, permission, subject));
    expectNotHeld(await tryGrant(user, permission, { ...subject, objectId: admin.id }));
    await grant(user, permission, { ...subject, objectId: ana.id });
  }
});

test("a role is made, assigned, taken or deleted only by someone who holds all of it", async () => {
  const permissions = ["jobs:manage", "audit:read"];
  expectNotHeld(await manager.api.post("admin/roles", { name: newName("role"), permissions }));
  const [within, beyond] = [await newRole(manager, "jobs:manage"), await newRole(admin, ...permissions)];
  for (const role of [beyond, "moderator", "admin"]) {
    for (const user of [ana, manager]) expectNotHeld(await setRoles(manager, user, role));
  }
  expectOk(await setRoles(manager, ana, within));
  expectOk(await setRoles(admin, ana, beyond));
  expectError(await setRoles(manager, ana, "user"), 403);
  expectNotHeld(await manager.api.delete(`admin/roles/${beyond}`));
  expectNoContent(await admin.api.delete(`admin/roles/${beyond}`));
});

test("a group with a staff grant takes members only from a manager who holds it", async () => {
  const owner = await lintel.user();
  const group = await newGroup(owner);
  await grant(admin, "jobs:manage", { subjectUserGroupId: group });
  expectError(await addMember(owner, group, ana), 403);
  expectOk(await addMember(manager, group, ana), 201);
  await grant(admin, "audit:read", { subjectUserGroupId: group });
  expectNotHeld(await addMember(manager, group, manager));
  expectNotHeld(await manager.api.delete(`groups/${group}/members/${ana.id}`));
  expectNotHeld(await manager.api.delete(`groups/${group}`));
  expectNoContent(await admin.api.delete(`groups/${group}`));
});

test("a member cannot put a staff group beyond its manager by giving it their own page", async () => {
  const rogue = await lintel.creator();
  const groupId = await newGroup(await lintel.user(), rogue);
  await grant(admin, "jobs:manage", { subjectUserGroupId: groupId });
  expectOk(await rogue.api.post(`creators/${rogue.creatorId}/access`, { permissionName: "page:edit", groupId }), 201);
  expectNotHeld(await addMember(manager, groupId, manager));
  expectNoContent(await manager.api.delete(`groups/${groupId}/members/${rogue.id}`));
});

test("nobody sheds a denial by lifting it, by dropping or deleting its role, or by leaving or deleting its group", async () => {
  const user = await holderOf("rbac:manage", "audit:read");
  const own = await deny(admin, "audit:read", { subjectUserId: user.id });
  expectNotHeld(await revoke(user, own));
  expectNoContent(await revoke(admin, own));

  const roleId = await newRole(admin);
  await deny(admin, "audit:read", { roleId });
  expectOk(await setRoles(admin, user, roleId));
  expectNotHeld(await setRoles(user, user, "user"));
  expectNotHeld(await user.api.delete(`admin/roles/${roleId}`));
  expectOk(await setRoles(admin, user, "user"));

  const owner = await lintel.user();
  const group = await newGroup(owner, user, ana);
  await deny(admin, "audit:read", { subjectUserGroupId: group });
  for (const member of [user, ana]) expectError(await member.api.delete(`groups/${group}/members/${member.id}`), 403);
  for (const member of [user, owner]) expectError(await member.api.delete(`groups/${group}`), 403);
  // Nor may its owner put the denial on someone else.
  expectError(await addMember(owner, group, admin), 403);
  expectError(await user.api.get("admin/audit"), 403);
  expectNoContent(await admin.api.delete(`groups/${group}`));
});

test("nobody edits, sanctions, logs out, denies or demotes someone who holds more", async () => {
  const moderator = await lintel.moderator();
  for (const { id, api } of [admin, manager]) {
    for (const action of ["suspend", "ban", "logout-all"]) {
      expectError(await moderator.api.post(`admin/users/${id}/${action}`, {}), 403, "access.outranked");
    }
    for (const change of [{ isActive: false }, { displayName: "Fool" }]) {
      expectError(await moderator.api.patch(`admin/users/${id}`, change), 403, "access.outranked");
    }
    expectOk(await api.get("admin/jobs"));
  }
  for (const subject of [{ subjectUserId: admin.id }, { roleId: "moderator" }, { roleId: "user" }]) {
    expectError(await tryGrant(manager, "jobs:manage", { ...subject, canDo: false }), 403, "access.outranked");
  }
  expectError(await setRoles(manager, admin, "user"), 403, "access.outranked");
});

test("the last admin cannot resign, pause, be erased, or be denied the permission to manage access", async () => {
  expectError(await setRoles(admin, admin, "user"), 400, "access.own_admin_role");
  expectLastAdmin(await admin.api.post("users/deactivate"));
  expectLastAdmin(await admin.api.post("gdpr/delete"));
  expectLastAdmin(await admin.api.post("users/delete", { password: admin.password }));
  for (const subject of [
    { subjectUserId: admin.id },
    { roleId: "user" },
    { subjectUserGroupId: await newGroup(admin, admin) },
  ]) {
    expectLastAdmin(await tryGrant(admin, "rbac:manage", { ...subject, canDo: false }));
  }
  const [roleId, group] = [await newRole(admin), await newGroup(ana)];
  await deny(admin, "rbac:manage", { roleId });
  await deny(admin, "rbac:manage", { subjectUserGroupId: group });
  expectLastAdmin(await setRoles(admin, admin, "admin", roleId));
  expectLastAdmin(await addMember(admin, group, admin));
  expectOk(await admin.api.get("admin/permissions"));
});

test("someone who holds every permission without the role cannot remove the last admin either", async () => {
  const everything: string[] = expectOk(await admin.api.get("auth/me")).permissions;
  const deputy = await lintel.user();
  expectOk(await setRoles(admin, deputy, await newRole(admin, ...everything)));
  expectLastAdmin(await setRoles(deputy, admin, "user"));
  for (const action of ["suspend", "ban"]) expectLastAdmin(await deputy.api.post(`admin/users/${admin.id}/${action}`));
  expectLastAdmin(await deputy.api.patch(`admin/users/${admin.id}`, { isActive: false }));
});

test("an unconfirmed account gets no staff rights, and one that has the role admin does not count as one that remains", async () => {
  const account = await lintel.accounts.register();
  for (const role of ["admin", "moderator"])
    expectError(await setRoles(admin, account, role), 409, "access.unconfirmed");
  expectError(await tryGrant(admin, "users:read", { subjectUserId: account.id }), 409, "access.unconfirmed");
  const staff = await newGroup(admin);
  await grant(admin, "users:read", { subjectUserGroupId: staff });
  expectError(await addMember(admin, staff, account), 409, "access.unconfirmed");
  await insertRow(lintel, "user_roles", { user_id: account.id, role: "admin" });
  expectLastAdmin(await tryGrant(admin, "rbac:manage", { subjectUserId: admin.id, canDo: false }));
  assert.deepEqual(namesOf(expectOk(await setRoles(admin, account, "user")).roles), ["user"]);
  await lintel.accounts.verify(account.email);
  assert.deepEqual(namesOf(expectOk(await setRoles(admin, account, "moderator")).roles), ["moderator", "user"]);
});

test("a group with an unconfirmed member takes a denial or a page, but no staff rights", async () => {
  const [account, { creatorId }] = [await lintel.accounts.register(), await lintel.creator()];
  const subject = { subjectUserGroupId: await newGroup(admin, ana) };
  expectOk(await addMember(admin, subject.subjectUserGroupId, account), 201);
  for (const permission of ["names:manage", "page:edit"]) {
    expectError(await tryGrant(admin, permission, subject), 409, "access.unconfirmed");
  }
  expectError(await ana.api.get("admin/reserved-names"), 403);
  await deny(admin, "metrics:read", subject);
  await grant(admin, "page:edit", { ...subject, objectId: creatorId });
  await lintel.accounts.verify(account.email);
  await grant(admin, "names:manage", subject);
  expectOk(await ana.api.get("admin/reserved-names"));
});

test("an admin who is suspended or denied does not count as one that remains", async () => {
  const other = await lintel.user();
  expectOk(await setRoles(admin, other, "admin"));
  const denial = await deny(admin, "audit:read", { subjectUserId: other.id });
  expectLastAdmin(await admin.api.post("users/deactivate"));
  expectNoContent(await revoke(admin, denial));
  expectOk(await admin.api.post(`admin/users/${other.id}/suspend`));
  expectLastAdmin(await admin.api.post("users/deactivate"));
});

test("of two admins who remove each other at once, one remains", async () => {
  const removals: ((by: User, other: User) => Promise<Reply>)[] = [
    ...Array(4).fill((by: User, other: User) => setRoles(by, other, "user")),
    (by, other) => tryGrant(by, "rbac:manage", { subjectUserId: other.id, canDo: false }),
    (by, other) => by.api.post(`admin/users/${other.id}/ban`),
  ];
  let survivor = admin;
  for (const remove of removals) {
    const rival = await lintel.user();
    expectOk(await setRoles(survivor, rival, "admin"));
    const replies = await Promise.all([remove(survivor, rival), remove(rival, survivor)]);
    const [won = 0, lost = 0] = replies.map(({ status }) => status).sort();
    assert.ok(won < 300 && [401, 403, 409].includes(lost), replies.map(({ text }) => text).join("\n"));
    if (replies[0].status !== won) survivor = rival;
    expectOk(await survivor.api.get("admin/permissions"));
  }
});
