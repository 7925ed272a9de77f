import assert from "node:assert/strict";
import { expectOk, type Json, type Lintel, type Login, newPassword, type Reply } from "../support/index.ts";
import { expectLogin, newPhone, refreshCookie } from "./checks.ts";

const MAILED_CODE = /\b(\d{6}) is your code/;

/** Waits for the next code that is sent to an address or a number. */
export async function nextCode({ outbox }: Lintel, to: string): Promise<string> {
  if (to.startsWith("+")) return (await outbox.nextSms(to)).code;
  return MAILED_CODE.exec((await outbox.nextMail(to, MAILED_CODE)).text)?.[1] as string;
}

/** Asks `send-otp` for a code, and returns it as `verify-otp` and `login/2fa` take it. */
export async function askCode(lintel: Lintel, to: string, request: object, caller = lintel.api) {
  const challengeId: string = expectOk(await caller.post("auth/send-otp", request)).challengeId;
  return { challengeId, code: await nextCode(lintel, to) };
}

export async function addPhone(lintel: Lintel, { api }: Login, phone = newPhone()): Promise<string> {
  const proof = await askCode(lintel, phone, { purpose: "verify-phone-profile", phone }, api);
  expectOk(await api.post("auth/verify-otp", proof));
  return phone;
}

export async function logInByText(lintel: Lintel, phoneNumber: string): Promise<Reply> {
  expectOk(await lintel.api.post("auth/otp/request", { phoneNumber }));
  const otpCode = await nextCode(lintel, phoneNumber);
  return lintel.api.post("auth/otp/verify", { phoneNumber, otpCode, fullName: "Sam Texter" });
}

/** An account that was made by a text, and so has no address, username or password. */
export async function texter(lintel: Lintel, phone = newPhone()) {
  const login = expectLogin(lintel, await logInByText(lintel, phone));
  return { ...login, phone, id: expectOk(await login.api.get("auth/me")).id as string };
}

/** Gives the new password. It ends the account's logins. */
export async function resetByText(lintel: Lintel, phone: string): Promise<string> {
  const { code: otpCode } = await askCode(lintel, phone, { purpose: "reset-password", phone });
  const proof = { phoneNumber: phone, otpCode, newPassword: newPassword() };
  expectOk(await lintel.api.post("auth/password-reset/confirm", proof));
  return proof.newPassword;
}

/** An account that was made by a text and then given a password. It has no address or username. */
export async function texterWithPassword(lintel: Lintel) {
  const { phone, id } = await texter(lintel);
  const password = await resetByText(lintel, phone);
  return { ...expectLogin(lintel, await logInByText(lintel, phone)), phone, id, password };
}

/** Makes codes to the account's own address or number a second factor. */
export async function enableCodes(lintel: Lintel, { api }: Login, to: string): Promise<Json> {
  const purpose = to.startsWith("+") ? "2fa-sms" : "2fa-email";
  return expectOk(await api.post("auth/verify-otp", await askCode(lintel, to, { purpose }, api)));
}

/** Checks that a reply asks for a second factor and logs nobody in. */
export function expectSecondStep(reply: Reply): { tempToken: string; methods: string[] } {
  const { requiresTwoFactor, tempToken, methods, accessToken } = expectOk(reply);
  assert.deepEqual([requiresTwoFactor, accessToken, refreshCookie(reply)], [true, undefined, undefined]);
  return { tempToken, methods };
}
