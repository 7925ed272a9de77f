import assert from "node:assert/strict";
import { randomBytes, randomUUID } from "node:crypto";
import { acknowledged, drained, pageviewBody, visit } from "../support/beacons.ts";
import { uploadImage } from "../support/images.ts";
import {
  addLink,
  type Creator,
  expectOk,
  type Lintel,
  loadPage,
  Random,
  type Stamp,
  type User,
  waitFor,
} from "../support/index.ts";
import { insertRow } from "../support/rows.ts";
import { DAY, HOUR, inSeconds } from "../support/values.ts";
import { adminOf, liveAmongOthers } from "./society.ts";

export interface Life extends Creator {
  /** A word that is in every text that this user wrote. */
  mark: string;
  imageUrl: string;
  linkIds: string[];
  /** The visit that this user made to someone else's page while logged in. */
  sessionId: string;
  /** Signed up by this user's referral link. */
  friend: Creator;
  /** Each has blocked the other. */
  rival: User;
}

async function fillAccount(lintel: Lintel, user: Creator, mark: string): Promise<void> {
  const { id: user_id, api, email } = user;
  const coupon = randomUUID();
  await insertRow(lintel, "coupons", { code: coupon, type: "FIXED", value: 1 });
  const writes: [string, string, object][] = [
    ["PATCH", "users/profile", { displayName: `${mark} name`, bio: `${mark} profile` }],
    ["PATCH", "users/settings", { theme: mark }],
    ["PATCH", "users/username", { username: mark }],
    ["POST", "users/consent", { documentType: `${mark} consent`, documentVersion: "1", accepted: true }],
    ["POST", "users/appeals", { type: "ban", reason: `${mark} appeal` }],
    ["POST", "users/change-email", { newEmail: `${mark}@example.org`, password: user.password }],
    ["POST", "analytics/track", { event: `${mark} event` }],
    ["POST", "referral/coupon/apply", { code: coupon, transactionAmount: 5, appliesTo: "message" }],
    ["PATCH", `creators/${user.creatorId}/bio`, { bio: `${mark} page`, embedEnabled: true }],
  ];
  for (const [method, path, body] of writes) {
    const reply = await api.send(method, path, body, { headers: { "idempotency-key": `${mark} ${path}` } });
    expectOk(reply, reply.status === 201 ? 201 : 200);
  }
  await lintel.api.post("auth/login", { email, password: "Aa1-a-wrong-guess" });

  const identity = { provider: "x", subject: mark, handle: `${mark} handle`, created_at: inSeconds(0) };
  await insertRow(lintel, "identities", { user_id, ...identity });
  await insertRow(lintel, "backup_codes", { user_id, code_hash: randomBytes(32) });
  await insertRow(lintel, "jobs", { user_id, kind: "mail", sealed_payload: "", run_at: inSeconds(999 * DAY) });
}

async function stayAndLeave({ api }: Lintel, stamp: Stamp, fields: object = {}): Promise<string> {
  const { sessionId, pageviewId } = await visit(api, stamp, fields);
  expectOk(await api.patch(`analytics/session/${sessionId}/heartbeat`));
  expectOk(await api.patch(`analytics/pageview/${pageviewId}/leave`, { duration: 9 }));
  return sessionId;
}

/** Enough views within ten seconds to have them summarised as a slice. */
async function receiveSpike(lintel: Lintel, pageId: string): Promise<void> {
  const [random, now] = [new Random(pageId), Date.now()];
  const events = Array.from({ length: 50 }, () => ({ type: "hit", id: random.uuid(now), pageId }));
  assert.equal((await lintel.internal.post("/internal/batches", { version: 1, events })).status, 200);
  const stored = () => lintel.analyticsSql("SELECT 1 FROM slices WHERE page_id = $1", [pageId]);
  await waitFor("a slice", async () => (await stored()).length > 0);
  // A real mark is cleared within seconds.
  await lintel.analyticsSql("INSERT INTO stale_slices VALUES ($1, 0, 1, false, $2)", [pageId, inSeconds(999 * DAY)]);
}

/** One visit of each kind to the user's page, and one from an hour ago that is already summarised. */
async function receiveVisitors(lintel: Lintel, username: string, linkClicked: string): Promise<void> {
  const stamp = await loadPage(lintel.api, username);
  const url = `${lintel.url}/${username}`;
  const sessionId = await stayAndLeave(lintel, stamp, { landingPage: url });
  await acknowledged(lintel.api, "pageview", pageviewBody(sessionId, { url, path: `/${username}`, linkClicked }));

  const id = new Random(username).uuid(Date.now() - HOUR * 1000);
  const events = [{ type: "hit", id, pageId: stamp.bioPageId }];
  assert.equal((await lintel.internal.post("/internal/batches", { version: 1, events })).status, 200);
  assert.equal((await lintel.cli(["analytics", "settle"])).code, 0);
  await acknowledged(lintel.api, "hit", stamp);
}

/** A creator who has used every feature, and so has rows in every table that can refer to a user. */
export async function liveALife(lintel: Lintel): Promise<Life> {
  const mark = `mark${randomBytes(5).toString("hex")}`;
  const [admin, username] = [await adminOf(lintel), `user${randomBytes(5).toString("hex")}`];
  const email = `${username}@example.com`;
  expectOk(await admin.api.post("admin/allowlist", { email, notes: `${mark} invitation`, invite: false }), 201);
  const user = { ...(await lintel.creator({ email, username, utmCampaign: `${mark} campaign` })), username: mark };
  await fillAccount(lintel, user, mark);

  const imageUrl = await uploadImage(user);
  expectOk(await user.api.patch("users/avatar", { avatarUrl: imageUrl }));
  const kept = await addLink(user, { title: `${mark} link` });
  const deleted = await addLink(user, { title: `${mark} deleted link` });
  expectOk(await user.api.delete(`creators/links/${deleted}`));
  await receiveVisitors(lintel, mark, kept);
  await receiveSpike(lintel, user.bioPageId);

  const friend = await lintel.creator({ referralCode: expectOk(await user.api.get("referral/link")).code });
  await liveAmongOthers(lintel, { user, friend, admin, mark });
  const rival = await lintel.user();
  expectOk(await user.api.post(`users/block/${rival.id}`));
  expectOk(await rival.api.post(`users/block/${user.id}`));
  const sessionId = await stayAndLeave(lintel, await loadPage(lintel.api, friend.username));
  expectOk(await user.api.patch(`analytics/session/${sessionId}/identify`));
  await drained(lintel);
  return { ...user, mark, imageUrl, linkIds: [kept, deleted], sessionId, friend, rival };
}
