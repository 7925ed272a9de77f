import assert from "node:assert/strict";
import { test } from "node:test";
import { makeAuthority } from "../peers/certificates.ts";
import { startSmtp } from "../peers/smtp.ts";
import { expectError, expectOk, startLintel } from "../support/index.ts";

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

test("beyond loopback a password goes only under TLS, whatever the URL says", async () => {
  // This name leads to our own server on loopback, but is not a loopback address.
  const beyond = (url: string) => url.replace("127.0.0.1", "0.0.0.0").replace(/\?.*/, "");
  const plain = await startSmtp();
  for (const query of ["", "?tls=opportunistic"]) {
    const reply = await sendThrough(beyond(plain.url) + query);
    assert.match(expectError(reply, 502, "admin.providers.failed").message, /STARTTLS/);
  }
  assert.deepEqual(plain.logins, []);

  const secure = await startSmtp({ ...trusted.issue("IP:0.0.0.0"), isImplicit: false });
  expectOk(await sendThrough(beyond(secure.url)));
  assert.deepEqual(secure.logins, [{ greeting: PUBLIC_HOST, isEncrypted: true }]);
});
