import { useState } from "preact/hooks";
import { Failure, isFailure } from "../api/failure.ts";
import type { LoginReply } from "../api/types.ts";
import { Redirect } from "../router.ts";
import { beginLogin } from "../session.ts";
import { Appeal } from "./appeal.tsx";
import { type DeviceCheck, NewDevice } from "./new-device.tsx";
import { type Challenge, SecondFactor } from "./second-factor.tsx";
import { CheckMail } from "./verify-email.tsx";

/** What stands between a right password, a texted code or a provider's word, and the app. */
export type Hurdle =
  | { challenge: Challenge }
  | { deviceCheck: DeviceCheck }
  | { appealToken: string; reason?: string }
  | { reactivateToken: string }
  | { unverified: string };

/** Logs in, or says what must happen first. `email` is the address that was typed, if one was. */
export async function attemptLogin(request: Promise<LoginReply>, email = ""): Promise<Hurdle | undefined> {
  try {
    const reply = await request;
    if ("tempToken" in reply) return { challenge: reply };
    if ("challengeToken" in reply) return { deviceCheck: reply };
    await beginLogin(reply);
  } catch (thrown) {
    if (isFailure(thrown, "auth.login.email_not_verified")) return { unverified: email };
    const { appealToken, reason, reactivateToken } = Failure.from(thrown).details;
    if (typeof appealToken === "string")
      return { appealToken, reason: typeof reason === "string" ? reason : undefined };
    // Only for a paused account that has no address to mail the link to.
    if (typeof reactivateToken === "string") return { reactivateToken };
    throw thrown;
  }
}

export function HurdleScreen({ hurdle: first, onBack }: { hurdle: Hurdle; onBack?(): void }) {
  // A right code may lead to one more: the account is paused, or has been suspended meanwhile.
  const [next, setNext] = useState<Hurdle>();
  const hurdle = next ?? first;
  const proceed = (request: Promise<LoginReply>) => attemptLogin(request).then(setNext);
  if ("challenge" in hurdle) return <SecondFactor challenge={hurdle.challenge} proceed={proceed} onBack={onBack} />;
  if ("deviceCheck" in hurdle) return <NewDevice check={hurdle.deviceCheck} proceed={proceed} onBack={onBack} />;
  if ("appealToken" in hurdle) return <Appeal token={hurdle.appealToken} reason={hurdle.reason} onBack={onBack} />;
  if ("reactivateToken" in hurdle) {
    return <Redirect to={`/reactivate?${new URLSearchParams({ token: hurdle.reactivateToken })}`} />;
  }
  return <CheckMail email={hurdle.unverified} onBack={onBack} />;
}
