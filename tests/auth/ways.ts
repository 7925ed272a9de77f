import type { startOidc } from "../peers/oidc.ts";
import { expectOk, type Lintel, newPassword, type Reply, type User } from "../support/index.ts";
import { allDelivered, logIn, newEmail, newPhone, refresh } from "./checks.ts";
import type { Clock } from "./clock.ts";
import { addPhone, askCode, enableCodes, nextCode } from "./codes.ts";
import { LOGGED_IN, redirectOf, Trip } from "./redirects.ts";
import { type Authenticator, enableTotp } from "./second-factor.ts";

type Google = Awaited<ReturnType<typeof startOidc>>;

export interface Person extends User {
  phone: string;
  app?: Authenticator;
}

/** Takes every step and gives the last reply, or the first refusal. `pause` runs just before the last step. */
export type Enter = (person: Person, pause: () => Promise<unknown>) => Promise<Reply>;

/** The steps of each way in, as a client takes them. */
export function ways(lintel: Lintel, google: Google, clock: Clock) {
  const { api } = lintel;
  const claims = (person: Person) => ({ sub: person.id });

  const inOneStep =
    (step: (person: Person) => Promise<Reply>): Enter =>
    async (person, pause) => {
      await pause();
      return step(person);
    };

  /** The password, and then a post to `path` of what `prove` makes of the first reply. */
  const afterPassword =
    (path: string, prove: (person: Person, first: Reply) => Promise<object>): Enter =>
    async (person, pause) => {
      const first = await logIn(lintel, person);
      if (first.error) return first;
      const proof = await prove(person, first);
      await pause();
      return api.post(path, proof);
    };

  const sentFactor = (channel: string, to: "email" | "phone") =>
    afterPassword("auth/login/2fa", async (person, { data: { tempToken } }) => ({
      tempToken,
      ...(await askCode(lintel, person[to], { purpose: "login-2fa", channel, tempToken })),
    }));

  const byProvider = async (claims: Record<string, unknown>) =>
    api.post("auth/oauth/login", { provider: "google", idToken: await google.idToken(claims) });

  async function bySms(phoneNumber: string, pause?: () => Promise<unknown>): Promise<Reply> {
    expectOk(await api.post("auth/otp/request", { phoneNumber }));
    const otpCode = await nextCode(lintel, phoneNumber);
    await pause?.();
    return api.post("auth/otp/verify", { phoneNumber, otpCode, fullName: "Sam Texter" });
  }

  const redirect: Enter = async (person, pause) => {
    const trip = new Trip(lintel, "google");
    const answer = await google.consent(await trip.leave(), claims(person));
    await pause();
    const isIn = redirectOf(await trip.comeBack(answer)) === LOGGED_IN;
    return trip.api.post(isIn ? "auth/refresh" : "auth/login/continue");
  };

  const resetByCode: Enter = async (person, pause) => {
    const { email } = person;
    const before = (await lintel.outbox.mails(email)).length;
    expectOk(await api.post("auth/forgot-password", { email }));
    await allDelivered(lintel);
    const isSent = (await lintel.outbox.mails(email)).slice(before).some(({ text }) => /is your code/.test(text));
    const proof = { email, otpCode: isSent ? await nextCode(lintel, email) : "000000", newPassword: newPassword() };
    await pause();
    const reset = await api.post("auth/password-reset/confirm", proof);
    if (reset.error) return reset;
    person.password = proof.newPassword;
    return logIn(lintel, person);
  };

  return {
    prepare: {
      async google(person: Person) {
        const idToken = await google.idToken(claims(person));
        expectOk(await person.api.post("auth/oauth/link", { provider: "google", idToken }));
      },
      phone: (person: Person) => addPhone(lintel, person, person.phone),
      async authenticator(person: Person) {
        person.app = (await enableTotp(person, clock)).app;
      },
      mailFactor: (person: Person) => enableCodes(lintel, person, person.email),
      smsFactor: async (person: Person) => enableCodes(lintel, person, await addPhone(lintel, person, person.phone)),
    },
    enter: {
      address: inOneStep((person) => logIn(lintel, person)),
      username: inOneStep(({ username, password }) => api.post("auth/login", { username, password })),
      provider: inOneStep((person) => byProvider(claims(person))),
      redirect,
      sms: ((person, pause) => bySms(person.phone, pause)) as Enter,
      newDevice: afterPassword("auth/login/verify", async ({ email }, first) => ({
        token: expectOk(first, 202).challengeToken,
        code: await nextCode(lintel, email),
      })),
      authenticator: afterPassword("auth/login/2fa", async ({ app }, { data: { tempToken } }) => ({
        tempToken,
        code: await app?.nextCode(),
      })),
      mailFactor: sentFactor("email", "email"),
      smsFactor: sentFactor("sms", "phone"),
      resetByCode,
      relogin: inOneStep((person) => person.api.post("auth/relogin")),
      refresh: inOneStep((person) => refresh(lintel, person)),
    },
    /** Each makes an account for a newcomer, and gives the code of its refusal, if any. */
    signUp: {
      async form(email = newEmail()) {
        const form = { email, password: newPassword(), acceptedTerms: true, acceptedPrivacy: true };
        return (await api.post("auth/register", form)).error?.code;
      },
      provider: async (email = newEmail()) => (await byProvider({ email })).error?.code,
      async redirect(email = newEmail()) {
        const back = await new Trip(lintel, "google").make((url) => google.consent(url, { email }));
        return new URL(redirectOf(back), lintel.url).searchParams.get("error") ?? undefined;
      },
      sms: async () => (await bySms(newPhone())).error?.code,
    },
  };
}
