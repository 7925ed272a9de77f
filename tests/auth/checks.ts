import assert from "node:assert/strict";
import { randomBytes, randomInt } from "node:crypto";
import { expectError, expectOk, type Json, type Lintel, type Login, type Reply, waitFor } from "../support/index.ts";

export const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
export const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
export const REFRESH_COOKIE = "biore_refresh";
export const WRONG_PASSWORD = "Not-the-passw0rd";
export const IPHONE_UA =
  "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1";

export const newEmail = (domain = "example.com") => `person${randomBytes(5).toString("hex")}@${domain}`;
export const newPhone = (prefix = "+1555") => `${prefix}${randomInt(1_000_000, 10_000_000)}`;
export const otherCode = (code: string) => `${(Number(code) + 500_000) % 1_000_000}`.padStart(6, "0");

export function atOnce<T>(count: number, action: (index: number) => Promise<T>): Promise<T[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => action(index)));
}

/** How many replies had each error code; successes count as "ok". */
export function tally(replies: Reply[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { error } of replies) counts[error?.code ?? "ok"] = (counts[error?.code ?? "ok"] ?? 0) + 1;
  return counts;
}

/** Checks that one reply is a success and the rest are this refusal, and returns the success. */
export function expectOneWinner(replies: Reply[], code: string): Reply {
  assert.deepEqual(tally(replies), { ok: 1, [code]: replies.length - 1 });
  return replies.find(({ error }) => !error) as Reply;
}

/** Checks that guesses have run out, and that the advice fits: a new code helps only within the day's cap. */
export function expectExhausted(reply: Reply, what: "code" | "day"): void {
  const { message, details } = expectError(reply, 401, "auth.otp.verify.attempts_exhausted");
  assert.equal(details.isDailyLimit, what === "day" ? true : undefined);
  assert.match(message, what === "day" ? /tomorrow/ : /new one/);
}

/** Checks that the request left one audit row of this event, about this user, and returns its details. */
export async function expectAudit(lintel: Lintel, reply: Reply, event: string, userId: string | null): Promise<Json> {
  const rows = await lintel.sql("SELECT event, user_id, details FROM audit_log WHERE request_id = $1", [
    reply.headers.get("x-request-id"),
  ]);
  const matching = rows.filter((row) => row.event === event);
  assert.equal(matching.length, 1, `wanted one ${event}, but ${reply.request} left ${JSON.stringify(rows)}`);
  assert.equal(matching[0].user_id, userId);
  return matching[0].details;
}

/** After this, a message that has not arrived was never queued. */
export async function allDelivered(lintel: Lintel): Promise<void> {
  const waiting = "SELECT 1 FROM jobs WHERE kind IN ('mail', 'sms') AND dead_at IS NULL";
  await waitFor("every message to be sent", async () => (await lintel.sql(waiting)).length === 0);
}

export async function countMails(lintel: Lintel, to: string, subject: RegExp): Promise<number> {
  await allDelivered(lintel);
  return (await lintel.outbox.mails(to)).filter((mail) => subject.test(mail.subject)).length;
}

export function logIn(lintel: Lintel, { email, password }: { email: string; password: string }): Promise<Reply> {
  return lintel.api.post("auth/login", { email, password });
}

/** Leaves the login's cookie jar as it is. */
export function refresh(lintel: Lintel, { cookies }: Pick<Login, "cookies">): Promise<Reply> {
  return lintel.api.post("auth/refresh", undefined, { cookies: new Map(cookies) });
}

/** The refresh cookie that a reply sets, with its attributes in lower case. */
export function refreshCookie(reply: Reply): { value: string; attributes: string[] } | undefined {
  const line = reply.headers.getSetCookie().find((cookie) => cookie.startsWith(`${REFRESH_COOKIE}=`));
  if (!line) return undefined;
  const [pair = "", ...attributes] = line.split(/;\s*/);
  return { value: pair.slice(REFRESH_COOKIE.length + 1), attributes: attributes.map((text) => text.toLowerCase()) };
}

/** Checks that a reply starts a login in a browser, and returns that login. */
export function expectLogin(lintel: Lintel, reply: Reply): Login {
  const { accessToken: token, expiresIn, refreshToken } = expectOk(reply);
  const cookie = refreshCookie(reply);
  assert.ok(token && cookie?.value, `wanted an access token and a cookie, but got ${reply.text}`);
  assert.deepEqual([expiresIn, refreshToken], [900, undefined]);
  for (const wanted of ["httponly", "samesite=strict", "path=/api/v1/auth"]) {
    assert.ok(cookie.attributes.includes(wanted), `the cookie lacks ${wanted}`);
  }
  const cookies = new Map([[REFRESH_COOKIE, cookie.value]]);
  return { token, cookies, api: lintel.api.with({ token, cookies }) };
}

export async function expectAlive(login: Login): Promise<void> {
  expectOk(await login.api.get("auth/me"));
  expectOk(await login.api.post("auth/refresh"));
}

export async function expectRevoked(lintel: Lintel, login: Login): Promise<void> {
  expectError(await login.api.get("auth/me"), 401, "error.guard.invalid_token");
  expectError(await refresh(lintel, login), 401, "auth.refresh.invalid_token");
}

/** Its access token runs out its time, but it cannot be renewed. */
export async function expectSpared(lintel: Lintel, login: Login): Promise<void> {
  expectOk(await login.api.get("auth/me"));
  expectError(await refresh(lintel, login), 401, "auth.refresh.invalid_token");
}
