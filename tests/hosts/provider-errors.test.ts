import assert from "node:assert/strict";
import { test } from "node:test";
import { startBrevo } from "../peers/brevo.ts";
import { startSmtp } from "../peers/smtp.ts";
import { during } from "../peers/stand-in.ts";
import { startTwilio } from "../peers/twilio.ts";
import { expectError, expectOk, startLintel } from "../support/index.ts";

const RECIPIENTS = { email: "tester@example.com", sms: "+15005550123" };
const DOCTORS_NAMES = { email: "mail", sms: "SMS" };

const [smtp, brevo, twilio] = [await startSmtp(), await startBrevo(), await startTwilio()];
const lintel = await startLintel();
const [admin, user] = [await lintel.admin(), await lintel.user()];

type Kind = keyof typeof RECIPIENTS;

const configure = async (settings: object) => expectOk(await admin.api.patch("admin/settings", settings));
const useSmtp = (url: string) =>
  configure({ "external.email.smtp.url": url, "external.email.active_provider": "smtp" });
const useBrevo = () => configure({ ...brevo.settings, "external.email.active_provider": "brevo" });

async function trial(kind: Kind): Promise<string> {
  const reply = await admin.api.post("admin/providers/test", { kind, to: RECIPIENTS[kind] });
  return expectError(reply, 502, "admin.providers.failed").message;
}

/** Both the staff's trial and `lintel doctor` give the provider's words, but for the secret among them. */
async function expectExplained(kind: Kind, words: RegExp, secret: string): Promise<void> {
  const [message, { stdout }] = [await trial(kind), await lintel.cli(["doctor"])];
  assert.match(message, words);
  assert.match(new RegExp(`^FAIL +${DOCTORS_NAMES[kind]}: .*`, "m").exec(stdout)?.[0] ?? stdout, words);
  for (const said of [message, stdout, lintel.logs.text()]) assert.ok(!said.includes(secret), said);
}

test("an SMTP server's reply to a wrong password is shown, without the password that it repeats", async () => {
  await useSmtp(smtp.url.replace(/lintel:.*@/, "lintel:wrong%40hunter2@"));
  await expectExplained("email", /535.*No user lintel has the password/, "hunter2");
});

test("an SMTP server's reason for refusing a recipient is shown", async (t) => {
  await useSmtp(smtp.url);
  smtp.refused.set(RECIPIENTS.email, 550);
  t.after(() => smtp.refused.clear());
  assert.match(await trial("email"), /550.*Not now/);
});

test("Brevo's message is shown, without the key that it repeats", async () => {
  await useBrevo();
  const message = `We have detected you are using an unrecognised IP address with ${brevo.apiKey}`;
  await during(brevo.server, { status: 401, json: { code: "unauthorized", message } }, () =>
    expectExplained("email", /401.*unrecognised IP address/, brevo.apiKey),
  );
});

test("Twilio's message and code are shown, without the token that it repeats", async () => {
  await configure(twilio.settings);
  const json = { code: 20003, message: `Authentication Error - invalid token ${twilio.authToken}`, status: 401 };
  await during(twilio.server, { status: 401, json }, () =>
    expectExplained("sms", /(?=.*20003).*Authentication Error - invalid token/, twilio.authToken),
  );
});

test("a provider's long message of many lines is shown as one short line", async () => {
  await useBrevo();
  const json = { message: `Down for\nrepairs. ${"Sorry. ".repeat(10_000)}` };
  const message = await during(brevo.server, { status: 503, json }, () => trial("email"));
  assert.match(message, /^.*Down for.*repairs.*$/);
  assert.ok(message.length < 1_000, `it has ${message.length} characters`);
});

test("someone who is not staff is never shown a provider's words", async () => {
  await useBrevo();
  await configure(twilio.settings);
  const outage = { status: 402, json: { message: "The balance is spent" } };
  const ask = async () => {
    const replies = [
      await user.api.post("auth/forgot-password", { email: user.email }),
      await user.api.post("auth/send-otp", { phone: RECIPIENTS.sms, purpose: "verify-phone-fan" }),
      await user.api.post("admin/providers/test", { kind: "email", to: user.email }),
      await user.api.get("admin/jobs"),
    ];
    assert.deepEqual(
      replies.map(({ status }) => status),
      [200, 200, 403, 403],
    );
    for (const { text } of replies) assert.doesNotMatch(text, /balance/);
  };
  await during(brevo.server, outage, () => during(twilio.server, outage, ask));
});
