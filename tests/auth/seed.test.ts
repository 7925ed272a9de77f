// Most tests seed their users, so a seeded user must be what a real one is.
import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeJwt, decodeProtectedHeader } from "jose";
import { tablesAboutUsers, tablesHolding } from "../privacy/schema.ts";
import { type Creator, expectOk, type Json, startLintel, waitFor } from "../support/index.ts";
import { seedAdminRole, seedModeratorRole } from "../support/seed.ts";
import { DAY, HOUR } from "../support/values.ts";

const lintel = await startLintel();

/** What differs between any two users. */
const OWN_VALUES: [RegExp, string][] = [
  [/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g, "UUID"],
  [/user[0-9a-f]{10}/g, "NAME"],
  [/\b10\.\d+\.\d+\.\*{3}/g, "MASKED ADDRESS"],
  [/\b10\.\d+\.\d+\.\d+/g, "ADDRESS"],
  [/(?<="(secret|token)_hash": "\\\\x)[0-9a-f]{64}/g, "HASH"],
  [/(?<=p=1\$)[^"]+/g, "SALT AND HASH"],
  [/(?<="referral_code": ")[A-Z0-9]{10}/g, "CODE"],
  [/(?<="(id|position)": )\d+/g, "SERIAL"],
];

function inGeneral(row: string): string {
  const hoursAhead = (time: string) => Math.round((Date.parse(time) - lintel.now().getTime()) / 1000 / HOUR);
  const timeless = row.replace(/\d{4}-\d\d-\d\dT[^"]+/g, (time) => `in ${hoursAhead(time)} hours`);
  return OWN_VALUES.reduce((text, [pattern, name]) => text.replace(pattern, name), timeless);
}

async function traceOf(user: Creator): Promise<Json> {
  await waitFor("the mail to be sent", async () => (await lintel.sql("SELECT FROM jobs")).length === 0);
  const { iat = 0, exp = 0, ...claims } = decodeJwt(user.token);
  const ids = [user.id, user.creatorId, user.bioPageId, String(claims.sid)];
  const rows: Record<string, string[]> = {};
  for (const name of await tablesHolding(lintel, await tablesAboutUsers(lintel), ids)) {
    const query = `SELECT to_jsonb(t)::text AS row FROM ${name.replace("main.", "")} t WHERE t::text ~ $1`;
    rows[name] = (await lintel.sql(query, [ids.join("|")])).map(({ row }) => inGeneral(row)).sort();
  }
  const token = { ...decodeProtectedHeader(user.token), claims: inGeneral(JSON.stringify(claims)), life: exp - iat };
  return { rows, token, cookies: [...user.cookies.keys()] };
}

async function expectAlike(): Promise<void> {
  const fields = { displayName: "Ana" };
  const [real, seeded] = [await lintel.accounts.creator(fields), await lintel.creator(fields)];
  assert.deepEqual(await traceOf(seeded), await traceOf(real));

  const admin = await lintel.admin();
  expectOk(await admin.api.put(`admin/users/${real.id}/roles`, { roleNames: ["moderator"] }));
  assert.equal((await lintel.cli(["admin", "create", real.email])).code, 0);
  await seedModeratorRole(lintel, seeded, admin);
  await seedAdminRole(lintel, seeded);
  assert.deepEqual(await traceOf(seeded), await traceOf(real));
}

test("a seeded creator, moderator and admin have the rows and the token of real ones", expectAlike);

test("a seeded user can refresh, and log in with their password", async () => {
  const user = await lintel.user();
  expectOk(await user.api.post("auth/refresh", {}));
  assert.equal(expectOk(await (await lintel.login(user)).api.get("auth/me")).id, user.id);
});

test("seeding follows the settings and the origin's clock", async () => {
  await lintel.setSetting("platform.terms_version", "v2");
  await lintel.setSetting("auth.access_token_ttl_seconds", 5000);
  await lintel.setSetting("auth.refresh_token_ttl_days", 7);
  await lintel.advanceClock(3 * DAY);
  await expectAlike();
});
