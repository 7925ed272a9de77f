import { signal } from "@preact/signals";
import createClient from "openapi-fetch";
import { Failure, isFailure } from "./failure.ts";
import { sendOnce } from "./idempotency.ts";
import type { Paths } from "./schema.ts";

const USED_SHARE_OF_LIFE = 0.9;

/** Only ever in memory. What outlives a reload is the refresh cookie, which scripts cannot read. */
let access: { token: string; renewAt: number } | undefined;
let renewal: Promise<void> | undefined;
/** Stops a screen that polls from asking again and again to renew a login that has ended. */
let isRefused = false;

/** True once the server has refused to renew the login. */
export const loginEnded = signal(false);

export function keepToken({ accessToken, expiresIn }: { accessToken: string; expiresIn: number }): void {
  access = { token: accessToken, renewAt: Date.now() + expiresIn * 1000 * USED_SHARE_OF_LIFE };
  isRefused = false;
}

async function send(request: Request): Promise<Response> {
  const reply = await fetch(request).catch(Failure.offline);
  if (!reply.ok) throw await Failure.fromReply(reply);
  return reply;
}

/** Requests that need a new token at the same moment share one renewal. */
function renewToken(): Promise<void> {
  renewal ??= data(publicApi.POST("/api/v1/auth/renew", { body: {} }))
    .then(keepToken, (thrown) => {
      if (Failure.from(thrown).status !== 401) throw thrown;
      isRefused = true;
      loginEnded.value = true;
      throw new Failure("app.login_ended", 401);
    })
    .finally(() => {
      renewal = undefined;
    });
  return renewal;
}

/** The token is renewed when a request needs it, not on a timer: a timer stops while a phone sleeps. */
async function sendWithToken(request: Request): Promise<Response> {
  const attempt = () => {
    const copy = request.clone();
    copy.headers.set("authorization", `Bearer ${access?.token}`);
    return send(copy);
  };
  if (isRefused) throw new Failure("app.login_ended", 401);
  if (!access || Date.now() >= access.renewAt) await renewToken();
  try {
    return await attempt();
  } catch (thrown) {
    if (!isFailure(thrown, "error.guard.invalid_token")) throw thrown;
    await renewToken();
    return attempt();
  }
}

/** Both clients throw a `Failure` for anything but success. */
export const publicApi = createClient<Paths>({ baseUrl: location.origin, fetch: send });
export const api = createClient<Paths>({
  baseUrl: location.origin,
  fetch: (request) => sendOnce(request, sendWithToken),
});

/** What a successful reply carries inside its envelope. */
export async function data<T>(call: Promise<{ data?: { data: T } }>): Promise<T> {
  const envelope = (await call).data;
  if (!envelope) throw new Failure("app.unexpected");
  return envelope.data;
}
