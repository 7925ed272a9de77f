import assert from "node:assert/strict";
import { totpAt } from "../peers/oathtool.ts";
import { type Account, expectOk, type Lintel, type Login, type Reply } from "../support/index.ts";
import { logIn } from "./checks.ts";
import type { Clock } from "./clock.ts";

const STEP_SECONDS = 30;

/** The authenticator app of one account. */
export class Authenticator {
  readonly secret: string;
  readonly #clock: Clock;

  constructor(secret: string, clock: Clock) {
    this.secret = secret;
    this.#clock = clock;
  }

  code(stepsAhead = 0): string {
    return totpAt(this.secret, this.#clock.now() + stepsAhead * STEP_SECONDS * 1000);
  }

  /** Moves the clock to the start of a later step, so the code is unused and lasts. */
  async nextCode(steps = 1): Promise<string> {
    await this.#clock.advance(steps * STEP_SECONDS - (Math.floor(this.#clock.now() / 1000) % STEP_SECONDS));
    return this.code();
  }

  wrongCode(): string {
    const near = [-1, 0, 1, 2].map((steps) => this.code(steps));
    return ["000000", "111111", "222222", "333333", "444444"].find((code) => !near.includes(code)) as string;
  }
}

export async function enableTotp(user: Pick<Login, "api">, clock: Clock) {
  const app = new Authenticator(expectOk(await user.api.post("auth/2fa/setup"), 201).secret, clock);
  const verified = await user.api.post("auth/2fa/verify", { code: app.code() });
  return { app, backupCodes: expectOk(verified).backupCodes as string[] };
}

/** Gives the password, and returns the token for the second step. */
export async function firstStep(lintel: Lintel, account: Account): Promise<string> {
  const { requiresTwoFactor, tempToken } = expectOk(await logIn(lintel, account));
  assert.equal(requiresTwoFactor, true);
  return tempToken;
}

export async function logInWithCode(lintel: Lintel, account: Account, code: string | undefined): Promise<Reply> {
  return lintel.api.post("auth/login/2fa", { tempToken: await firstStep(lintel, account), code });
}
