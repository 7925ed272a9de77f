// A create whose reply is lost may have happened. Sent again with the same key, it happens once.
import { Failure } from "./failure.ts";
import type { Paths } from "./schema.ts";

/**
 * POSTs that create nothing, and are safe to repeat. A replay would report an old success without acting, although
 * the state may have changed since, and would lack the cookie that `logout-all` clears.
 */
const REPEATABLE: (keyof Paths)[] = [
  "/api/v1/admin/jobs/{id}/retry",
  "/api/v1/admin/profile-types/examples",
  "/api/v1/admin/users/{id}/ban",
  "/api/v1/admin/users/{id}/logout-all",
  "/api/v1/admin/users/{id}/reinstate",
  "/api/v1/admin/users/{id}/suspend",
  "/api/v1/app/creators/{creatorId}/links/reorder",
  "/api/v1/auth/logout-all",
  "/api/v1/auth/sessions/revoke-all",
  "/api/v1/creators/{creatorId}/links/import/preview",
  "/api/v1/users/avatar/remove",
];

const REPEATABLE_PATH = new RegExp(`^(${REPEATABLE.join("|").replace(/\{\w+\}/g, "[^/]+")})$`);

/** The requests that have had no definite answer, by their address and content. */
const inDoubt = new Map<string, { key: string; path: string }>();

/** `crypto.randomUUID` is missing on plain http. */
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

async function contentOf(request: Request): Promise<string> {
  // Unlike UTF-8, this keeps any two files apart.
  const body = new TextDecoder("latin1").decode(await request.clone().arrayBuffer());
  // The browser picks a new boundary each time that it sends the same form.
  const boundary = request.headers.get("content-type")?.split("boundary=")[1];
  return `${request.url}\n${boundary ? body.replaceAll(boundary, "") : body}`;
}

const leavesDoubt = ({ key, status }: Failure) =>
  key === "app.offline" || key === "IDEMPOTENCY_KEY_IN_USE" || status >= 500;

/** Refused before the server looks at the key, which says nothing about an earlier try. */
const isTurnedAway = ({ key }: Failure) => key === "app.login_ended" || key === "THROTTLE_LIMIT_EXCEEDED";

/** Following again after unfollowing is a new wish, even if the first reply never came. */
function forgetUndone(deleted: string): void {
  for (const [content, { path }] of inDoubt) if (`${deleted}/`.startsWith(`${path}/`)) inDoubt.delete(content);
}

export async function sendOnce(request: Request, send: (request: Request) => Promise<Response>): Promise<Response> {
  const path = new URL(request.url).pathname;
  if (request.method !== "POST" || REPEATABLE_PATH.test(path)) {
    const reply = await send(request);
    if (request.method === "DELETE") forgetUndone(path);
    return reply;
  }

  const content = await contentOf(request);
  const key = inDoubt.get(content)?.key ?? newKey();
  request.headers.set("idempotency-key", key);
  try {
    const reply = await send(request);
    // The connection can also break after the headers.
    await reply.clone().arrayBuffer().catch(Failure.offline);
    inDoubt.delete(content);
    return reply;
  } catch (thrown) {
    if (!(thrown instanceof Failure) || leavesDoubt(thrown)) inDoubt.set(content, { key, path });
    else if (!isTurnedAway(thrown)) inDoubt.delete(content);
    throw thrown;
  }
}
