import assert from "node:assert/strict";
import { test } from "node:test";
import { makeAuthority } from "../peers/certificates.ts";
import { startSmtp } from "../peers/smtp.ts";
import { expectError, expectInvalid, expectOk, startLintel } from "../support/index.ts";

const PUBLIC_HOST = "links.example.test";
const SMTP_URL = "external.email.smtp.url";
const TO = "tester@example.com";

const [trusted, stranger] = [await makeAuthority(), await makeAuthority()];
const lintel = await startLintel({
  env: { SSL_CERT_FILE: trusted.file, LINTEL_PUBLIC_URL: `https://${PUBLIC_HOST}:8443` },
});
const { api } = await lintel.admin();

async function sendThrough(url: string) {
  expectOk(await api.patch("admin/settings", { [SMTP_URL]: url, "external.email.active_provider": "smtp" }));
  return api.post("admin/providers/test", { kind: "email", to: TO });
}

test("a relay on loopback needs no encryption, and is greeted with the public host", async () => {
  const smtp = await startSmtp();
  expectOk(await sendThrough(smtp.url));
  assert.deepEqual(smtp.logins, [{ greeting: PUBLIC_HOST, isEncrypted: false }]);
  assert.equal(smtp.mails(TO).length, 1);
});

for (const [way, isImplicit] of [
  ["STARTTLS", false],
  ["TLS", true],
] as const) {
  test(`over ${way} a mail is delivered, and the password is encrypted`, async () => {
    const smtp = await startSmtp({ ...trusted.issue("IP:127.0.0.1"), isImplicit });
    expectOk(await sendThrough(smtp.url));
    assert.deepEqual(smtp.logins, [{ greeting: PUBLIC_HOST, isEncrypted: true }]);
    assert.equal(smtp.mails(TO).length, 1);
  });

  for (const [fault, certificate] of [
    ["from an unknown authority", stranger.issue("IP:127.0.0.1")],
    ["for another host", trusted.issue("DNS:mail.example.test")],
  ] as const) {
    test(`over ${way} a server with a certificate ${fault} gets no password`, async () => {
      const smtp = await startSmtp({ ...certificate, isImplicit });
      assert.match(expectError(await sendThrough(smtp.url), 502, "admin.providers.failed").message, /certificate/i);
      assert.deepEqual(smtp.logins, []);
    });
  }
}

test("a server that does not offer the STARTTLS that is required gets no password", async () => {
  const smtp = await startSmtp();
  const reply = await sendThrough(`${smtp.url}?tls=required`);
  assert.match(expectError(reply, 502, "admin.providers.failed").message, /STARTTLS/);
  assert.deepEqual(smtp.logins, []);
});

test("an address that could send a password in clear beyond loopback is not saved", async () => {
  // So that nothing is sent to these.
  await lintel.resetSetting("external.email.active_provider");
  const save = (url: string) => api.patch("admin/settings", { [SMTP_URL]: url });
  for (const url of [
    "smtp://lintel:hunter2@mail.invalid:587",
    "smtp://lintel:hunter2@mail.invalid:587?tls=opportunistic",
    "smtp://lintel:hunter2@localhost.invalid",
    "smtp://lintel:hunter2@127.0.0.1.invalid",
  ]) {
    const reply = await save(url);
    expectInvalid(reply, SMTP_URL);
    assert.match(reply.text, /tls=required/);
    const { code, stderr } = await lintel.cli(["settings", "set", SMTP_URL, url]);
    assert.equal(code, 1, url);
    assert.doesNotMatch(reply.text + stderr, /hunter2/);
  }
  for (const url of [
    "smtps://lintel:hunter2@mail.invalid",
    "smtp://lintel:hunter2@mail.invalid:587?tls=required",
    "smtp://mail.invalid",
    "smtp://lintel:hunter2@localhost:2525",
  ]) {
    expectOk(await save(url));
  }
});
