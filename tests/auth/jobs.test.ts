import assert from "node:assert/strict";
import { test } from "node:test";
import { startBrevo } from "../peers/brevo.ts";
import { startSmtp } from "../peers/smtp.ts";
import { during } from "../peers/stand-in.ts";
import { startTwilio } from "../peers/twilio.ts";
import { expectOk, type Json, startLintel, waitFor } from "../support/index.ts";
import { allDelivered, atOnce, HOUR, newPhone } from "./checks.ts";
import { Clock } from "./clock.ts";
import { startSecondOrigin } from "./second-origin.ts";
import { configure, setForTest } from "./settings.ts";

const [smtp, brevo, twilio] = [await startSmtp(), await startBrevo(), await startTwilio()];
const lintel = await startLintel({
  settings: {
    ...twilio.settings,
    "external.email.from": "Lintel Team <hello@links.test>",
    "external.email.brevo.base_url": brevo.server.url,
  },
});
const { api, accounts, sql } = lintel;
const clock = new Clock(lintel);

async function useMail(active: "smtp" | "brevo", { withFailover = false } = {}): Promise<void> {
  await configure(lintel, {
    "external.email.smtp.url": active === "smtp" || withFailover ? smtp.url : "",
    "external.email.brevo.api_key": active === "brevo" || withFailover ? brevo.apiKey : "",
    "external.email.active_provider": active,
  });
}

/** The one job there is, once that many attempts have failed. */
function failedJob(attempts: number): Promise<Json> {
  const probe = async () => (await sql("SELECT * FROM jobs WHERE attempts >= $1", [attempts]))[0];
  return waitFor(`attempt ${attempts} to fail`, probe, { intervalMs: 20 });
}

async function catchUp(): Promise<void> {
  await clock.advance(HOUR);
  await allDelivered(lintel);
}

async function askForCode(): Promise<string> {
  const phone = newPhone();
  expectOk(await api.post("auth/send-otp", { phone, purpose: "verify-phone-fan" }));
  return phone;
}

async function expectWorkingLink(text = "", html = ""): Promise<void> {
  const token = /\?token=([\w-]+)/.exec(text)?.[1];
  assert.ok(token && html.includes(`?token=${token}"`), "both parts should hold the link");
  expectOk(await api.post("auth/verify-email", { token }));
}

test("SMTP gets mail as text and HTML, from the operator's sender", async (t) => {
  await useMail("smtp");
  await setForTest(t, lintel, "platform.name", "Länk <b> & Co");
  const { email } = await accounts.register();
  const mail = await waitFor("the mail", () => smtp.mails(email)[0]);
  assert.deepEqual(mail.from, { name: "Lintel Team", address: "hello@links.test" });
  assert.ok(mail.messageId && mail.date);
  assert.ok(mail.text?.includes("Länk <b> & Co") && !mail.html?.includes("<b> & Co"));
  await expectWorkingLink(mail.text, mail.html);
  assert.deepEqual(await lintel.outbox.mails(email), []);
});

test("Brevo gets mail as text and HTML, from the operator's sender", async () => {
  await useMail("brevo");
  const { email } = await accounts.register();
  const mail = await waitFor("the mail", () => brevo.mails(email)[0]);
  assert.deepEqual(mail.sender, { name: "Lintel Team", email: "hello@links.test" });
  await expectWorkingLink(mail.textContent, mail.htmlContent);
});

test("each mail provider stands in when the other fails", async (t) => {
  await useMail("brevo", { withFailover: true });
  await during(brevo.server, { status: 500 }, async () => {
    const { email } = await accounts.register();
    await waitFor("the mail by SMTP", () => smtp.mails(email)[0]);
  });
  await useMail("smtp", { withFailover: true });
  await smtp.stop();
  t.after(smtp.start);
  const { email } = await accounts.register();
  await waitFor("the mail by Brevo", () => brevo.mails(email)[0]);
});

test("a provider that hangs holds up no request, and its mail is sent later", async (t) => {
  await useMail("brevo");
  await setForTest(t, lintel, "external.timeout_seconds", 1);
  const { email } = await during(brevo.server, "silence", async () => {
    const account = await accounts.register();
    await failedJob(1);
    return account;
  });
  await catchUp();
  assert.equal(brevo.mails(email).length, 1);
});

test("Brevo's wish to wait is followed", async () => {
  await useMail("brevo");
  await during(brevo.server, { status: 429, headers: { "x-sib-ratelimit-reset": "1800" } }, async () => {
    await accounts.register();
    clock.expectIn((await failedJob(1)).run_at, 1800);
  });
  await catchUp();
});

test("mail queued during an outage is sent once, by whichever of two origins takes it", async () => {
  await useMail("smtp");
  await smtp.stop();
  const waiting = await atOnce(8, () => accounts.register());
  await waitFor(
    "every mail to fail",
    async () => (await sql("SELECT 1 FROM jobs WHERE last_error IS NULL")).length === 0,
  );
  const second = await startSecondOrigin(lintel);
  await smtp.start();
  const advanceSeconds = (clock.now() - Date.now()) / 1000 + HOUR;
  await Promise.all([second.api.post("/internal/clock", { advanceSeconds: Math.round(advanceSeconds) }), catchUp()]);
  await second.service.stop();
  for (const { email } of waiting) assert.equal(smtp.mails(email).length, 1);
});

test("a failing mail backs off to an hour, dies after 36 attempts, and can be revived", async () => {
  await useMail("smtp");
  const email = "greylisted@example.com";
  smtp.refused.set(email, 451);
  await accounts.register({ email });
  let job = await failedJob(1);
  const waits = new Map<number, number>();
  while (!job.dead_at) {
    const wait = (job.run_at.getTime() - clock.now()) / 1000;
    waits.set(job.attempts, wait);
    await clock.advance(Math.max(0, Math.ceil(wait)));
    job = await failedJob(job.attempts + 1);
  }
  assert.equal(job.attempts, 36);
  for (const [attempts, wait] of waits) {
    const wanted = Math.min(2 ** attempts, HOUR);
    assert.ok(wait <= wanted && wait > wanted - 20, `after ${attempts} attempts it waited ${wait} s`);
  }
  const { stdout } = await lintel.cli(["jobs", "dead"]);
  assert.match(stdout, new RegExp(`\\b${job.id}\\b.*mail.*451`));

  smtp.refused.clear();
  await catchUp();
  assert.deepEqual(smtp.mails(email), []);
  assert.equal((await lintel.cli(["jobs", "retry", job.id])).code, 0);
  await catchUp();
  assert.equal(smtp.mails(email).length, 1);
});

test("Twilio gets the code, from a number or from a messaging service", async () => {
  for (const from of [twilio.serviceSid, twilio.settings["external.sms.twilio.from"]]) {
    await lintel.setSetting("external.sms.twilio.from", from);
    const phone = newPhone();
    const { challengeId } = expectOk(await api.post("auth/send-otp", { phone, purpose: "verify-phone-fan" }));
    const text = await waitFor("the text", () => twilio.texts(phone)[0]);
    expectOk(await api.post("auth/verify-otp", { challengeId, code: /\d{6}/.exec(text)?.[0] }));
  }
});

for (const status of [429, 503]) {
  test(`a text that Twilio answers with ${status} is sent again`, async () => {
    const phone = await during(
      twilio.server,
      { status },
      async () => (await Promise.all([askForCode(), failedJob(1)]))[0],
    );
    await clock.advance(60);
    await allDelivered(lintel);
    assert.equal(twilio.texts(phone).length, 1);
  });
}

test("a text that Twilio rejects is dead at once", async (t) => {
  t.after(() => sql("DELETE FROM jobs"));
  await during(twilio.server, { status: 400, json: { code: 21211 } }, async () => {
    await askForCode();
    assert.ok((await failedJob(1)).dead_at);
  });
});

test("a mail in flight when the origin is killed is still sent", async () => {
  await useMail("brevo");
  const before = brevo.server.calls.length;
  const { email } = await during(brevo.server, "silence", async () => {
    const account = await accounts.register();
    await waitFor("the attempt", () => brevo.server.calls.length > before);
    await lintel.origin.kill();
    return account;
  });
  await lintel.origin.start();
  // A restart puts the clock back.
  await lintel.advanceClock(Math.round((clock.now() - Date.now()) / 1000) + HOUR);
  await allDelivered(lintel);
  assert.equal(brevo.mails(email).length, 1);
});
