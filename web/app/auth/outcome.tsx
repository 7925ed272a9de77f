import { Failure, isFailure } from "../api/failure.ts";
import type { LoginReply } from "../api/types.ts";
import { beginLogin } from "../session.ts";
import { Appeal } from "./appeal.tsx";
import { type Challenge, SecondFactor } from "./second-factor.tsx";
import { CheckMail } from "./verify-email.tsx";

/** What stands between a right password, or a provider's word, and the app. */
export type Hurdle = { challenge: Challenge } | { appealToken: string } | { unverified: string };

/** Logs in, or says what must happen first. */
export async function attemptLogin(request: Promise<LoginReply>, email = ""): Promise<Hurdle | undefined> {
  try {
    const reply = await request;
    if ("tempToken" in reply) return { challenge: reply };
    await beginLogin(reply);
  } catch (thrown) {
    if (isFailure(thrown, "auth.login.email_not_verified") && email) return { unverified: email };
    const { appealToken } = Failure.from(thrown).details;
    if (typeof appealToken === "string") return { appealToken };
    throw thrown;
  }
}

export function HurdleScreen({ hurdle, onBack }: { hurdle: Hurdle; onBack?(): void }) {
  if ("challenge" in hurdle) return <SecondFactor challenge={hurdle.challenge} onBack={onBack} />;
  if ("appealToken" in hurdle) return <Appeal token={hurdle.appealToken} onBack={onBack} />;
  return <CheckMail email={hurdle.unverified} onBack={onBack} />;
}
