import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { startOidc } from "../peers/oidc.ts";
import { expectError, expectOk, type Reply, startLintel } from "../support/index.ts";
import { logIn, newEmail, newPhone, refreshCookie, WRONG_PASSWORD } from "./checks.ts";
import { Clock } from "./clock.ts";
import { expectSecondStep } from "./codes.ts";
import { enableTotp } from "./second-factor.ts";
import { type Enter, type Person, ways } from "./ways.ts";

const google = await startOidc();
const lintel = await startLintel({
  settings: {
    ...google.settings,
    "auth.lockout_threshold": 1,
    "auth.otp_per_phone_max_per_hour": 100,
  },
});
const [admin, clock] = [await lintel.admin(), new Clock(lintel)];
const { prepare, enter, signUp } = ways(lintel, google, clock);

const [SUSPENDED, LOCKED] = ["auth.login.account_suspended", "auth.login.account_locked"];
const [NO_CODE, NO_TOKEN] = ["auth.otp.verify.invalid", "error.guard.invalid_token"];

interface Way {
  enter: Enter;
  prepare?: (person: Person) => Promise<unknown>;
  settings?: Record<string, unknown>;
  /** Whether a locked account is refused. */
  locks: boolean;
  /** What a banned user is told, if not that they are. */
  banned?: string;
  /** It leads to a second step, or it is one, or it renews a login and so ends with it, with this refusal. */
  twoFactor: "asks" | "is" | { ends: string };
}

const WAYS: Record<string, Way> = {
  "password by address": { enter: enter.address, locks: true, twoFactor: "asks" },
  "password by username": { enter: enter.username, locks: true, twoFactor: "asks" },
  "provider by POST": { enter: enter.provider, prepare: prepare.google, locks: false, twoFactor: "asks" },
  "provider by redirect": { enter: enter.redirect, prepare: prepare.google, locks: false, twoFactor: "asks" },
  "SMS code": { enter: enter.sms, prepare: prepare.phone, locks: true, twoFactor: "asks" },
  "new-device code": {
    enter: enter.newDevice,
    settings: { "auth.new_device_check": true },
    locks: true,
    twoFactor: "asks",
  },
  "second step by app": { enter: enter.authenticator, prepare: prepare.authenticator, locks: true, twoFactor: "is" },
  "second step by mail": { enter: enter.mailFactor, prepare: prepare.mailFactor, locks: true, twoFactor: "is" },
  "second step by SMS": { enter: enter.smsFactor, prepare: prepare.smsFactor, locks: true, twoFactor: "is" },
  "reset by code": { enter: enter.resetByCode, locks: false, banned: NO_CODE, twoFactor: "asks" },
  relogin: { enter: enter.relogin, locks: false, banned: NO_TOKEN, twoFactor: { ends: NO_TOKEN } },
  refresh: {
    enter: enter.refresh,
    locks: false,
    banned: "auth.refresh.account_suspended",
    twoFactor: { ends: "auth.refresh.invalid_token" },
  },
};

const noPause = async () => {};

async function change(t: TestContext, settings: Record<string, unknown>): Promise<void> {
  const defaults = Object.fromEntries(Object.keys(settings).map((key) => [key, null]));
  expectOk(await admin.api.patch("admin/settings", settings));
  t.after(async () => expectOk(await admin.api.patch("admin/settings", defaults)));
}

async function expectIn(reply: Reply, { id }: Person): Promise<void> {
  assert.equal(expectOk(await lintel.api.get("auth/me", { token: expectOk(reply).accessToken })).id, id);
}

function expectOut(reply: Reply, code?: string): void {
  expectError(reply, 401, code);
  assert.equal(refreshCookie(reply), undefined);
}

for (const [name, way] of Object.entries(WAYS)) {
  test(name, async (t) => {
    const person: Person = { ...(await lintel.user()), phone: newPhone() };
    await way.prepare?.(person);
    await change(t, { "platform.allowlist_enabled": true, ...way.settings });
    const staff = async (action: string) => expectOk(await admin.api.post(`admin/users/${person.id}/${action}`, {}));
    const renewsLogin = typeof way.twoFactor === "object";

    await t.test("lets in an account that is older than the allowlist", async () => {
      await expectIn(await way.enter(person, noPause), person);
    });

    await t.test(way.locks ? "is closed by a lockout, even midway" : "stays open in a lockout", async (t) => {
      t.after(() => lintel.sql("DELETE FROM lockouts"));
      const reply = await way.enter(person, () => logIn(lintel, { ...person, password: WRONG_PASSWORD }));
      if (way.locks) expectOut(reply, LOCKED);
      else await expectIn(reply, person);
    });

    await t.test("refuses a banned user, even one banned midway", async (t) => {
      t.after(() => staff("reinstate"));
      expectOut(await way.enter(person, () => staff("ban")));
      expectOut(await way.enter(person, noPause), way.banned ?? SUSPENDED);
      if (renewsLogin) return;
      // A ban also withdraws the codes that are out. The last step must not rely on that.
      await staff("reinstate");
      const banQuietly = () => lintel.sql("UPDATE users SET sanction = 'BANNED' WHERE id = $1", [person.id]);
      expectOut(await way.enter(person, banQuietly), way.banned ?? SUSPENDED);
    });

    await t.test("honours 2FA", async () => {
      if (way.twoFactor === "is") {
        const { tempToken } = expectSecondStep(await logIn(lintel, person));
        expectOut(await lintel.api.get("auth/me", { token: tempToken }), NO_TOKEN);
        expectOut(await lintel.api.post("auth/login/2fa", { tempToken, code: "" }), "auth.2fa.invalid_code");
        return;
      }
      if (renewsLogin) Object.assign(person, await lintel.login(person));
      const token = expectOk(await way.enter(person, noPause)).accessToken;
      let code: string | undefined;
      const reply = await way.enter(person, async () => {
        [code] = (await enableTotp({ api: lintel.api.with({ token }) }, clock)).backupCodes;
      });
      if (way.twoFactor !== "asks") return expectOut(reply, way.twoFactor.ends);
      const { tempToken } = expectSecondStep(reply);
      await expectIn(await lintel.api.post("auth/login/2fa", { tempToken, code }), person);
    });
  });
}

for (const [name, join] of Object.entries(signUp)) {
  test(`a sign-up by ${name} obeys the allowlist and the kill switch`, async (t) => {
    const email = newEmail();
    assert.equal(await join(), undefined);
    await change(t, { "platform.allowlist_enabled": true });
    assert.equal(await join(email), "auth.register.not_allowed");
    expectOk(await admin.api.post("admin/allowlist", { email, invite: false }), 201);
    await t.test("closed to the listed too", async (t) => {
      await change(t, { "platform.registration_enabled": false });
      assert.equal(await join(email), "auth.register.closed");
    });
    // The list holds addresses, and an account made by SMS has none.
    assert.equal(await join(email), name === "sms" ? "auth.register.not_allowed" : undefined);
  });
}
