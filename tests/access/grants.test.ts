import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import {
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  type Json,
  startLintel,
  type User,
} from "../support/index.ts";
import { expectFields, ISO_TIME, tally } from "../support/values.ts";
import {
  deny,
  expectForbidden,
  grant,
  MODERATOR_PERMISSIONS,
  namesOf,
  newGroup,
  newName,
  newRole,
  PAGE_PERMISSIONS,
  revoke,
  setRoles,
  tryGrant,
} from "./grants.ts";

const lintel = await startLintel();
const admin = await lintel.admin();
const catalog: Json[] = expectOk(await admin.api.get("admin/permissions/catalog"));

const readAudit = (user: User) => user.api.get("admin/audit");
const standing = async (user: User, permission: string) => expectOk(await user.api.get(`permissions/${permission}`));

test("the catalog explains every permission, and says which are for a page", () => {
  assert.ok(catalog.every(({ about }) => about));
  assert.deepEqual(namesOf(catalog.filter(({ isForPage }) => isForPage)), PAGE_PERMISSIONS);
});

test("a user holds nothing, a moderator five permissions and an admin all, as me and the profile say", async () => {
  for (const [user, roles, permissions] of [
    [await lintel.user(), ["user"], []],
    [await lintel.moderator(), ["moderator", "user"], MODERATOR_PERMISSIONS],
    [admin, ["admin", "user"], namesOf(catalog)],
  ] as const) {
    const me = expectOk(await user.api.get("auth/me"));
    assert.deepEqual([namesOf(me.roles), me.permissions.sort()], [roles, permissions]);
    const grants: Json[] = expectOk(await user.api.get("permissions"));
    assert.deepEqual(grants.map(({ permissionName }) => permissionName).sort(), permissions);
  }
  expectError(await admin.api.get("permissions/moon:fly"), 404);
});

test("a grant to a user, a role or a group holds from the next request, and so does its end", async () => {
  const user = await lintel.user();
  const roleId = await newRole(admin);
  expectOk(await setRoles(admin, user, roleId));
  for (const subject of [{ subjectUserId: user.id }, { roleId }, { subjectUserGroupId: await newGroup(admin, user) }]) {
    expectForbidden(await readAudit(user), "audit:read");
    const made = expectOk(await tryGrant(admin, "audit:read", subject), 201);
    const nobody = { roleId: null, subjectUserId: null, subjectUserGroupId: null };
    expectFields(made, { permissionName: "audit:read", ...nobody, ...subject, objectId: null, canDo: true });
    assert.match(made.createdAt, ISO_TIME);

    expectOk(await readAudit(user));
    expectForbidden(await user.api.get("admin/jobs"), "jobs:manage");
    assert.deepEqual(expectOk(await user.api.get("permissions")), [made]);
    const filter = new URLSearchParams(Object.entries({ permissionName: "audit:read", ...subject }));
    expectFields(expectOk(await admin.api.get(`admin/permissions?${filter}`)), { items: [made], total: 1 });
    expectNoContent(await revoke(admin, made.id));
    expectError(await revoke(admin, made.id), 404);
  }
  expectForbidden(await readAudit(user), "audit:read");
});

test("a grant to the role user reaches everyone", async () => {
  const user = await lintel.user();
  const id = await grant(admin, "audit:read", { roleId: "user" });
  expectOk(await readAudit(user));
  expectNoContent(await revoke(admin, id));
});

test("a grant names a known permission and exactly one subject that exists, once", async () => {
  const subject = { subjectUserId: (await lintel.user()).id };
  expectInvalid(await tryGrant(admin, "moon:fly", subject), "permissionName");
  expectInvalid(await tryGrant(admin, "audit:read", { ...subject, objectId: "7", canDo: "no" }), "objectId", "canDo");
  for (const fields of [{}, { ...subject, roleId: "user" }, { roleId: "admin" }, { roleId: "admin", canDo: false }]) {
    expectError(await tryGrant(admin, "audit:read", fields), 400);
  }
  for (const fields of [{ subjectUserId: randomUUID() }, { subjectUserGroupId: randomUUID() }, { roleId: "nobody" }]) {
    expectError(await tryGrant(admin, "audit:read", fields), 404);
  }
  const racing = await times(4, () => tryGrant(admin, "audit:read", subject));
  assert.deepEqual(tally(racing), { 201: 1, "access.grant_exists": 3 });
});

test("a grant on one object opens that object, and no other and no list", async () => {
  const [clerk, ana] = [await lintel.user(), await lintel.user()];
  await grant(admin, "users:read", { subjectUserId: clerk.id, objectId: ana.id });
  expectOk(await clerk.api.get(`admin/users/${ana.id.toUpperCase()}`));
  for (const path of [`admin/users/${admin.id}`, "admin/users", `admin/users?id=${ana.id}`]) {
    expectForbidden(await clerk.api.get(path), "users:read");
  }
  assert.deepEqual(await standing(clerk, "users:read"), { canDo: false, exceptions: [ana.id] });
  assert.deepEqual(expectOk(await clerk.api.get("auth/me")).permissions, []);
});

test("a denial on one object closes that object, however its id is spelt, and no other", async () => {
  const [moderator, ana] = [await lintel.moderator(), await lintel.user()];
  await deny(admin, "users:read", { subjectUserId: moderator.id, objectId: ana.id });
  const escaped = `%${ana.id.charCodeAt(0).toString(16)}${ana.id.slice(1)}`;
  for (const id of [ana.id, ana.id.toUpperCase(), `${ana.id}/`, ana.id.replaceAll("-", ""), escaped]) {
    const { status } = await moderator.api.get(`admin/users/${id}`);
    assert.ok(status === 403 || (status === 400 && id !== ana.id), `${id} gave ${status}`);
  }
  expectOk(await moderator.api.get(`admin/users/${admin.id}`));
  assert.equal(expectOk(await moderator.api.get(`admin/users?search=${ana.username}`)).total, 0);
  assert.deepEqual(await standing(moderator, "users:read"), { canDo: true, exceptions: [ana.id] });
});

test("someone who may not see a user cannot write to them either, since the reply would show them", async () => {
  const [clerk, ana, ben] = [await lintel.user(), await lintel.user(), await lintel.user()];
  for (const permission of ["users:write", "rbac:manage"]) await grant(admin, permission, { subjectUserId: clerk.id });
  await deny(admin, "users:read", { subjectUserId: clerk.id, objectId: ana.id });
  const writes = ({ id }: User) => [
    () => clerk.api.patch(`admin/users/${id}`, { displayName: "Renamed" }),
    () => setRoles(clerk, { id }, "user"),
    ...["logout-all", "suspend", "ban", "reinstate"].map(
      (action) => () => clerk.api.post(`admin/users/${id}/${action}`),
    ),
  ];
  for (const write of writes(ana)) expectForbidden(await write(), "users:read");
  expectFields(expectOk(await ana.api.get("auth/me")), { status: "ACTIVE", displayName: null });
  for (const write of writes(ben)) expectOk(await write());
});

test("a denial to a user, a role or a group wins over every grant, and over the role admin", async () => {
  const user = await lintel.user();
  const [roleId, subjectUserGroupId] = [await newRole(admin), await newGroup(user)];
  expectOk(await setRoles(admin, user, "admin", "moderator", roleId));
  await grant(admin, "users:read", { subjectUserId: user.id, objectId: admin.id });
  for (const subject of [{ subjectUserId: user.id }, { roleId }, { subjectUserGroupId }]) {
    const denial = await deny(admin, "users:read", subject);
    expectForbidden(await user.api.get(`admin/users/${admin.id}`), "users:read");
    assert.deepEqual(await standing(user, "users:read"), { canDo: false, exceptions: [] });
    assert.ok(!expectOk(await user.api.get("auth/me")).permissions.includes("users:read"));
    expectOk(await readAudit(user));
    expectNoContent(await revoke(admin, denial));
    expectOk(await user.api.get(`admin/users/${admin.id}`));
  }
});

test("a denial wins over owning the page", async () => {
  const owner = await lintel.creator();
  const { id, api, creatorId } = owner;
  const held = () => standing(owner, "page:edit");
  assert.deepEqual(await held(), { canDo: false, exceptions: [creatorId] });
  await deny(admin, "page:edit", { subjectUserId: id, objectId: creatorId });
  expectError(await api.patch(`creators/${creatorId}/bio`, { bio: "Mine" }), 403, "creator.not_owner");
  expectOk(await api.get(`creators/${creatorId}/analytics/overview`));
  assert.deepEqual(await held(), { canDo: false, exceptions: [] });
});

test("an operator's role gives its permissions to its members, until it is deleted", async () => {
  const user = await lintel.user();
  const role = { name: newName("support"), description: "Answers mail", permissions: ["jobs:manage", "audit:read"] };
  expectOk(await admin.api.post("admin/roles", role), 201);
  expectError(await admin.api.post("admin/roles", role), 409, "access.role_exists");
  assert.deepEqual(namesOf(expectOk(await setRoles(admin, user, role.name, role.name)).roles), [role.name, "user"]);
  expectOk(await readAudit(user));
  const listed = expectOk(await admin.api.get("admin/roles")).find(({ name }: Json) => name === role.name);
  expectFields(listed, { ...role, builtIn: false, members: 1 });

  expectNoContent(await admin.api.delete(`admin/roles/${role.name}`));
  expectForbidden(await readAudit(user), "audit:read");
  expectError(await admin.api.delete(`admin/roles/${role.name}`), 404);
  expectOk(await admin.api.post("admin/roles", role), 201);
  expectForbidden(await readAudit(user), "audit:read");
});

test("built-in roles stay, and roles are made and assigned only by valid names", async () => {
  for (const name of ["admin", "moderator", "user"]) {
    expectError(await admin.api.delete(`admin/roles/${name}`), 400, "access.role_built_in");
    expectError(await admin.api.post("admin/roles", { name }), 409, "access.role_exists");
  }
  expectInvalid(await admin.api.post("admin/roles", { name: "A b", permissions: ["moon:fly"] }), "name", "permissions");
  const user = await lintel.moderator();
  expectInvalid(await setRoles(admin, user), "roleNames");
  expectInvalid(await setRoles(admin, user, "user", "wizard"), "roleNames");
  expectError(await setRoles(admin, { id: randomUUID() }, "user"), 404, "error.user.not_found");
  expectOk(await user.api.get("admin/users"));
  expectOk(await setRoles(admin, user, "user"));
  expectForbidden(await user.api.get("admin/users"), "users:read");
});
