import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { LOOPBACK } from "../../launcher/stack/ports.ts";

export interface Call {
  /** Such as "POST /auth/token". */
  route: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: string;
  /** Empty unless the body was sent as a form. */
  form: URLSearchParams;
}

export interface Answer {
  status: number;
  json?: unknown;
  headers?: Record<string, string>;
}

export interface StandIn {
  url: string;
  calls: Call[];
  /** While set, every call gets this in place of the service's own answer. */
  outage?: Answer | "silence";
}

type Handler = (call: Call) => Answer | Promise<Answer>;

export function basicAuth(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
}

/** An outside HTTP service on loopback. It does not keep the process alive. */
export async function startStandIn(routes: Record<string, Handler>): Promise<StandIn> {
  const standIn: StandIn = { url: "", calls: [] };
  const server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url ?? "/", standIn.url);
    const { headers } = request;
    const body = await text(request);
    const form = new URLSearchParams(headers["content-type"]?.startsWith("application/x-www-form-") ? body : "");
    const call = { route: `${request.method} ${pathname}`, query, headers, body, form };
    standIn.calls.push(call);
    if (standIn.outage === "silence") return;
    const answer = standIn.outage ?? (await routes[call.route]?.(call)) ?? { status: 404 };
    response.writeHead(answer.status, { "content-type": "application/json", ...answer.headers });
    response.end(JSON.stringify(answer.json ?? {}));
  });
  server.on("connection", (socket) => socket.unref());
  await once(server.listen(0, LOOPBACK).unref(), "listening");
  standIn.url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  return standIn;
}

/** Runs `body` while the service is out of order. */
export async function during<T>(standIn: StandIn, outage: StandIn["outage"], body: () => Promise<T>): Promise<T> {
  standIn.outage = outage;
  try {
    return await body();
  } finally {
    standIn.outage = undefined;
  }
}
