import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { expectError, expectInvalid, expectOk, startLintel } from "../support/index.ts";
import { atOnce, countMails, expectAudit, HOUR, logIn, newEmail } from "./checks.ts";

const lintel = await startLintel();
const { api, accounts, outbox, sql } = lintel;

const verify = (token: unknown) => api.post("auth/verify-email", { token });
const resend = (email: string) => api.post("auth/resend-verification", { email });

test("the mailed link survives a scanner, confirms the address, and can be used again", async () => {
  const account = await accounts.register();
  const { token, links, html } = await outbox.nextMail(account.email, /Confirm your email/);
  assert.ok(links.includes(`${lintel.url}/app/verify-email?token=${token}`) && html.includes(token));
  for (const path of ["/app/verify-email", "auth/verify-email"]) await api.get(`${path}?token=${token}`);
  expectError(await logIn(lintel, account), 403, "auth.login.email_not_verified");

  const reply = await verify(token);
  assert.deepEqual([reply.status, reply.body], [200, { success: true }]);
  await expectAudit(lintel, reply, "auth.verify_email.success", account.id);
  expectOk(await logIn(lintel, account));
  expectOk(await verify(token));
});

test("concurrent confirmations take effect once", async () => {
  const { id, email } = await accounts.register();
  const { token } = await outbox.nextMail(email);
  for (const reply of await atOnce(5, () => verify(token))) expectOk(reply);
  const events = await sql("SELECT 1 FROM audit_log WHERE user_id = $1 AND event = 'auth.verify_email.success'", [id]);
  assert.equal(events.length, 1);
});

test("a confirmation token that is malformed, unknown or a day old is refused", async () => {
  expectInvalid(await verify("not-a-uuid"), "token");
  expectError(await verify(randomUUID()), 400, "auth.verify_email.invalid_token");
  const early = await outbox.nextMail((await accounts.register()).email);
  const late = await outbox.nextMail((await accounts.register()).email);
  await lintel.advanceClock(23 * HOUR);
  expectOk(await verify(early.token));
  await lintel.advanceClock(HOUR);
  expectError(await verify(late.token), 400, "auth.verify_email.invalid_token");
});

test("resending replaces the earlier link", async () => {
  const { id, email } = await accounts.register();
  const first = await outbox.nextMail(email);
  await expectAudit(lintel, await resend(` ${email.toUpperCase()} `), "auth.resend_verification.requested", id);
  const second = await outbox.nextMail(email);
  expectError(await verify(first.token), 400, "auth.verify_email.invalid_token");
  expectOk(await verify(second.token));
});

test("resending answers alike for every address, and mails only the unconfirmed", async () => {
  const [unknown, confirmed, waiting] = [newEmail(), (await accounts.user()).email, (await accounts.register()).email];
  for (const [email, mails] of [
    [unknown, 0],
    [confirmed, 1],
    [waiting, 2],
  ] as const) {
    assert.deepEqual(expectOk(await resend(email)), { message: "Verification email sent (if account exists)" });
    assert.equal(await countMails(lintel, email, /Confirm your email/), mails);
  }
  await expectAudit(lintel, await resend(unknown), "auth.resend_verification.requested", null);
});
