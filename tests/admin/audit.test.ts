import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { operationsOf } from "../openapi/operations.ts";
import { canvas, uploadImage } from "../support/images.ts";
import {
  addLink,
  expectError,
  expectInvalid,
  expectOk,
  type Json,
  type Reply,
  startLintel,
  waitFor,
} from "../support/index.ts";
import { expectFields, HOUR, ISO_TIME, inSeconds } from "../support/values.ts";

const lintel = await startLintel();
const [admin, referrer] = [await lintel.admin(), await lintel.creator()];
const ana = await lintel.user({ referralCode: expectOk(await referrer.api.get("referral/link")).code });
const operations = operationsOf((await lintel.api.get("/openapi/full.json")).body);

const audit = async (query = "") => expectOk(await admin.api.get(`admin/audit?size=100&${query}`)).items as Json[];
const rowsOf = async ({ headers }: Reply, event = "admin.") =>
  (await audit(`event=${event}`)).filter(({ requestId }) => requestId === headers.get("x-request-id"));

async function verificationRequest(): Promise<string> {
  const documentType = expectOk(await lintel.api.get("public/platform")).documentTypes[0];
  const link = expectOk(await ana.api.post("users/me/verify/upload", { documentType, contentType: "image/png" }));
  const path = link.uploadUrl.replace(lintel.url, "");
  await lintel.api.put(path, await canvas(8, 8).png().toBuffer(), { headers: { "content-type": "image/png" } });
  return expectOk(await ana.api.post("users/me/verify/confirm", { ...link, documentType }), 201).verificationId;
}

async function failedJob(): Promise<string> {
  const [{ id }] = await lintel.sql(
    "INSERT INTO jobs (kind, sealed_payload, run_at, attempts, dead_at) VALUES ('retired', '', now(), 1, now()) RETURNING id",
  );
  return String(id);
}

const report = { targetType: "user", targetId: referrer.id, reason: "Sends spam to everyone" };
const [reportId, appealId, verificationId, jobId] = [
  expectOk(await ana.api.post(`users/${referrer.id}/report`, report), 201).id,
  expectOk(await ana.api.post("users/appeals", { type: "fraud_flag", reason: "Honest" }), 201).id,
  await verificationRequest(),
  await failedJob(),
];

const imageId = (await uploadImage(ana)).slice(-40, -4);

/** The id of what the row before made. */
const MADE = "the thing just made";
interface Write {
  /** The path's parameter. */
  of?: string;
  body?: object;
  /** By default the parameter, or else the id in the reply. */
  target?: string;
}

/** In order, since some undo the one before. */
const WRITES: Record<string, Write> = {
  "POST permissions": { body: { permissionName: "audit:read", subjectUserId: ana.id }, target: ana.id },
  "DELETE permissions/{id}": { of: MADE, target: ana.id },
  "POST roles": { body: { name: "support" }, target: "support" },
  "DELETE roles/{name}": { of: "support" },
  "PUT users/{id}/roles": { of: ana.id, body: { roleNames: ["moderator"] } },
  "PATCH users/{id}": { of: ana.id, body: { displayName: "Ana" } },
  "PATCH appeals/{id}": { of: appealId, body: { status: "DISMISSED" } },
  "PATCH verification/{id}/review": { of: verificationId, body: { action: "APPROVE" }, target: ana.id },
  "PATCH verification/users/{userId}/suspend": { of: ana.id, body: { reason: "A forged licence" } },
  "PATCH verification/users/{userId}/reinstate": { of: ana.id },
  "PATCH social/reports/{id}/review": { of: reportId, body: { status: "dismissed" } },
  "DELETE users/{id}/images/{imageId}": { of: `${ana.id}/images/${imageId}`, target: ana.id },
  "POST users/{id}/logout-all": { of: ana.id },
  "POST users/{id}/suspend": { of: ana.id },
  "POST users/{id}/ban": { of: ana.id },
  "POST users/{id}/reinstate": { of: ana.id },
  "POST allowlist": { body: { email: "guest@example.com" } },
  "DELETE allowlist/{id}": { of: MADE },
  "POST reserved-names": { body: { username: "acme" }, target: "acme" },
  "DELETE reserved-names/{username}": { of: "acme" },
  "PATCH settings": { body: { "bio.max_links": 30 }, target: "bio.max_links" },
  "POST providers/test": { body: { kind: "storage" }, target: "local" },
  "POST announcements": { body: { title: "News", content: "Soon", type: "info" } },
  "PATCH announcements/{id}": { of: MADE, body: { active: false } },
  "DELETE announcements/{id}": { of: MADE },
  "POST coupons": { body: { code: "SPRING", type: "FIXED", value: 5 } },
  "PATCH coupons/{id}": { of: MADE, body: { active: false } },
  "DELETE coupons/{id}": { of: MADE },
  "POST referrals/conversions": { body: { userId: ana.id, triggerType: "FIRST_PAYMENT", amount: 5 } },
  "POST referrals/rewards/{id}/clawback": { of: MADE },
  "POST jobs/{id}/retry": { of: jobId },
  "PUT profile-types/{name}": { of: "baker", body: { label: "Baker", fields: [] } },
  "DELETE profile-types/{name}": { of: "baker" },
  "POST profile-types/examples": { target: "nurse" },
};

test("the table holds every staff write of the OpenAPI document", () => {
  const writes = [...operations.keys()].filter((name) => name.includes("/admin/") && !name.startsWith("GET"));
  assert.deepEqual(Object.keys(WRITES).sort(), writes.map((name) => name.replace("/api/v1/admin/", "")).sort());
});

let made = "";
for (const [name, write] of Object.entries(WRITES)) {
  test(`${name} is audited with its actor and target`, async () => {
    const [method = "", path = ""] = name.split(" ");
    const parameter = write.of === MADE ? made : write.of;
    const reply = await admin.api.send(method, `admin/${path.replace(/\{.*\}/, parameter ?? "")}`, write.body);
    assert.ok(reply.status < 300, reply.text);
    made = reply.data?.id;
    const rows = await rowsOf(reply);
    const row = rows.find(({ targetId }) => targetId === (write.target ?? parameter ?? made));
    assert.equal(row?.actor.email, admin.email, JSON.stringify(rows));
    assert.ok(row.targetType);
  });
}

test("what an admin does to someone's page or group is audited too", async () => {
  const linkId = await addLink(referrer);
  const group = expectOk(await referrer.api.post("groups", { groupName: "Band" }), 201);
  const page = `creators/${referrer.creatorId}`;
  for (const [method, path, body] of [
    ["PATCH", `${page}/bio`, { published: false }],
    ["DELETE", `creators/links/${linkId}`],
    ["POST", `${page}/shares`, {}],
    ["POST", `${page}/access`, { permissionName: "page:edit", userId: ana.id }],
    ["PATCH", `groups/${group.id}`, { groupName: "Choir" }],
    ["POST", `groups/${group.id}/members`, { userId: ana.id }],
    ["DELETE", `groups/${group.id}/members/${ana.id}`],
    ["DELETE", `groups/${group.id}`],
  ] as const) {
    const reply = await admin.api.send(method, path, body);
    assert.ok(reply.status < 300, reply.text);
    const [row] = await rowsOf(reply, path.startsWith("groups") ? "group." : "creator.");
    assert.ok(row?.actor.id === admin.id && row.targetId, reply.request);
  }
});

test("a share link's rows are found by its page, and say which link it is and whom it lets in", async () => {
  const [shares, expiresAt] = [`creators/${referrer.creatorId}/shares`, "2040-01-02T03:04:05Z"];
  const target = { targetType: "creator", targetId: referrer.creatorId };
  for (const [fields, details] of [
    [{}, { isForAnyone: true, expiresAt: null }],
    [
      { allowedEmails: [ana.email], expiresAt },
      { isForAnyone: false, expiresAt },
    ],
  ]) {
    const created = await admin.api.post(shares, fields);
    const shareId = expectOk(created, 201).id;
    expectFields((await rowsOf(created, "creator.share.created"))[0], { ...target, details: { shareId, ...details } });
    const revoked = await admin.api.delete(`${shares}/${shareId}`);
    expectFields((await rowsOf(revoked, "creator.share.revoked"))[0], { ...target, details: { shareId } });
  }
});

test("each review of a report keeps its note, though a later one replaces it", async () => {
  const decisions = [
    { status: "actioned", actionTaken: "Warned" },
    { status: "dismissed", actionTaken: null },
  ];
  for (const decision of decisions)
    expectOk(await admin.api.patch(`admin/social/reports/${reportId}/review`, decision));
  const [latest, earlier] = await audit(`targetId=${reportId}`);
  assert.deepEqual([earlier.details, latest.details], decisions);
});

test("a write that is refused leaves no row", async () => {
  const reply = await admin.api.post(`admin/users/${ana.id}/reinstate`);
  expectError(reply, 409);
  assert.deepEqual(await rowsOf(reply), []);
});

test("the log comes newest first, and is filtered by event, actor, target and time", async () => {
  const all = await audit();
  const ids = all.map(({ id }) => id);
  assert.deepEqual(
    ids,
    ids.toSorted((a, b) => b - a),
  );
  assert.match(all[0].createdAt, ISO_TIME);
  const filters: Record<string, (row: Json) => boolean> = {
    "event=admin.": ({ event }) => event.startsWith("admin."),
    [`actorId=${referrer.id}`]: ({ actor }) => actor?.id === referrer.id,
    [`targetId=${ana.id}`]: ({ targetId }) => targetId === ana.id,
    [`from=${inSeconds(-HOUR)}&to=${inSeconds(HOUR)}`]: () => true,
  };
  for (const [query, matches] of Object.entries(filters)) {
    assert.ok(all.some(matches), query);
    assert.deepEqual(await audit(query), all.filter(matches), query);
  }
  for (const query of ["event=%25", `actorId=${randomUUID()}`, `from=${inSeconds(HOUR)}`, `to=${inSeconds(-HOUR)}`]) {
    assert.deepEqual(await audit(query), [], query);
  }
  expectInvalid(await admin.api.get("admin/audit?actorId=7&from=soon"), "actorId", "from");
});

test("what staff did stays in the log when their account is erased", async () => {
  await lintel.setSetting("gdpr.delete_grace_days", 0);
  const leaver = await lintel.admin();
  const reply = await leaver.api.post(`admin/users/${ana.id}/suspend`);
  const edit = await leaver.api.patch(`creators/${referrer.creatorId}/bio`, { bio: "Defaced" });
  expectOk(await leaver.api.post("gdpr/delete"));
  await waitFor("the erasure", async () => (await admin.api.get(`admin/users/${leaver.id}`)).status === 404);
  expectFields((await rowsOf(reply))[0], { actor: null, targetId: ana.id });
  expectFields((await rowsOf(edit, "creator."))[0], { actor: null, targetId: referrer.creatorId });
});
