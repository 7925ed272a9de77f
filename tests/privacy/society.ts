// The part of a life that involves other people: staff, teams and the community.
import { randomBytes, randomUUID } from "node:crypto";
import { pdf, review, submit } from "../community/members.ts";
import { type Creator, expectOk, type Lintel, type User } from "../support/index.ts";
import { insertRow } from "../support/rows.ts";
import { DAY, inSeconds } from "../support/values.ts";

const admins = new WeakMap<Lintel, Promise<User>>();

/** One for all the lives of a stack. */
export function adminOf(lintel: Lintel): Promise<User> {
  const admin = admins.get(lintel) ?? lintel.admin();
  admins.set(lintel, admin);
  return admin;
}

export interface Circle {
  user: Creator;
  friend: Creator;
  admin: User;
  mark: string;
}

const create = async ({ api }: User, path: string, body: object) => expectOk(await api.post(path, body), 201);

let lifeCount = 0;

async function serveAsStaff({ user, friend, admin }: Circle): Promise<void> {
  expectOk(await admin.api.put(`admin/users/${user.id}/roles`, { roleNames: ["moderator"] }));
  for (const permissionName of ["system_settings:write", "allowlist:write"]) {
    await create(admin, "admin/permissions", { permissionName, subjectUserId: user.id });
  }
  await create(admin, "admin/permissions", {
    permissionName: "users:read",
    subjectUserId: friend.id,
    objectId: user.id,
  });
  expectOk(await user.api.patch("admin/settings", { "social.max_following": 100 + lifeCount++ }));
  await create(user, "admin/allowlist", { email: `${randomUUID()}@example.net`, invite: false });
  expectOk(await review(user, await submit(friend), "APPROVE"));
  const report = { targetType: "user", targetId: friend.id, reason: "A report between others" };
  const { id } = await create(admin, `users/${friend.id}/report`, report);
  expectOk(await user.api.patch(`admin/social/reports/${id}/review`, { status: "dismissed" }));
}

async function workInATeam({ user, friend, mark }: Circle): Promise<void> {
  await create(user, "groups", { groupName: `${mark} group` });
  const shared = await create(user, "groups", { groupName: "A shared studio" });
  await create(user, `groups/${shared.id}/members`, { userId: friend.id });
  await create(user, `creators/${user.creatorId}/access`, { permissionName: "page:edit", userId: friend.id });
  await create(friend, `creators/${friend.creatorId}/access`, { permissionName: "page:edit", userId: user.id });
  await create(user, `creators/${user.creatorId}/shares`, { label: `${mark} share` });
  await create(friend, `creators/${friend.creatorId}/shares`, { allowedEmails: [user.email] });
}

async function joinTheCommunity({ user, friend, admin, mark }: Circle): Promise<void> {
  const fields = [{ name: "card", label: "Card", type: "text", required: true, public: false }];
  expectOk(await admin.api.put("admin/profile-types/member", { label: "Member", fields }));
  const profile = { fields: { card: `${mark} card` }, locationCity: `${mark} city`, interests: [`${mark} interest`] };
  expectOk(await user.api.patch("users/me", { profileType: "member", ...profile }));
  expectOk(await review(admin, await submit(user, pdf(mark)), "REJECT", `${mark} rejection`));
  for (const tie of ["follow", "mute"]) {
    expectOk(await user.api.post(`users/${admin.id}/${tie}`));
    expectOk(await admin.api.post(`users/${user.id}/${tie}`));
  }
  await create(user, `users/${friend.id}/report`, {
    targetType: "user",
    targetId: friend.id,
    reason: `${mark} report`,
  });
  const accusation = { targetType: "page", targetId: user.bioPageId, reason: `${mark} accusation` };
  await create(friend, `users/${user.id}/report`, accusation);
}

export async function liveAmongOthers(lintel: Lintel, circle: Circle): Promise<void> {
  await serveAsStaff(circle);
  await workInATeam(circle);
  await joinTheCommunity(circle);
  const times = { created_at: inSeconds(0), last_used_at: inSeconds(0), expires_at: inSeconds(DAY) };
  const device = { id: randomUUID(), token_hash: randomBytes(32), device: `${circle.mark} device` };
  await insertRow(lintel, "trusted_devices", { user_id: circle.user.id, ...device, ...times });
}
