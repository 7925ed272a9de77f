import { isIgnored } from "./ignore.ts";

const BASE = "/api/v1/analytics/";

/** The id that the edge acknowledged; nothing if it refused, throttled or could not be reached. */
export async function ask(path: string, body: object): Promise<string | undefined> {
  if (isIgnored()) return;
  try {
    const reply = await fetch(BASE + path, { method: "POST", body: JSON.stringify(body), keepalive: true });
    return (await reply.json()).data.id;
  } catch {
    return;
  }
}

/** Outlives the page and never delays a navigation. */
export function send(path: string, body: object = {}): void {
  if (!isIgnored() && !navigator.sendBeacon?.(BASE + path, JSON.stringify(body))) ask(path, body);
}
