import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { expectError, expectOk, type Json, type Reply, type User } from "../support/index.ts";

export const MODERATOR_PERMISSIONS = [
  "appeals:review",
  "reports:review",
  "users:read",
  "users:write",
  "verification:review",
];
export const PAGE_PERMISSIONS = ["analytics:read", "page:edit", "page:manage"];

export const newName = (prefix: string): string => `${prefix}-${randomBytes(4).toString("hex")}`;

export function tryGrant(by: User, permissionName: string, fields: object): Promise<Reply> {
  return by.api.post("admin/permissions", { permissionName, ...fields });
}

/** Returns the grant's id. */
export async function grant(by: User, permissionName: string, fields: object): Promise<string> {
  return expectOk(await tryGrant(by, permissionName, fields), 201).id;
}

export function deny(by: User, permissionName: string, fields: object): Promise<string> {
  return grant(by, permissionName, { ...fields, canDo: false });
}

export function revoke(by: User, grantId: string): Promise<Reply> {
  return by.api.delete(`admin/permissions/${grantId}`);
}

export function setRoles(by: User, user: { id: string }, ...roleNames: string[]): Promise<Reply> {
  return by.api.put(`admin/users/${user.id}/roles`, { roleNames });
}

/** Returns the role's name. */
export async function newRole(by: User, ...permissions: string[]): Promise<string> {
  return expectOk(await by.api.post("admin/roles", { name: newName("role"), permissions }), 201).name;
}

export function addMember(by: User, groupId: string, user: { id: string }): Promise<Reply> {
  return by.api.post(`groups/${groupId}/members`, { userId: user.id });
}

/** Returns the group's id. */
export async function newGroup(owner: User, ...members: User[]): Promise<string> {
  const { id } = expectOk(await owner.api.post("groups", { groupName: newName("group") }), 201);
  for (const member of members) expectOk(await addMember(owner, id, member), 201);
  return id;
}

export function expectForbidden(reply: Reply, permission: string): void {
  assert.equal(expectError(reply, 403, "error.guard.forbidden").details.permission, permission);
}

export const namesOf = (things: Json[]): string[] => things.map(({ name }) => name).sort();
