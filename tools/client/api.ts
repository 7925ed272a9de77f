import { randomInt } from "node:crypto";
import { request } from "node:http";

// biome-ignore lint/suspicious/noExplicitAny: replies are checked by assertions, not by types
export type Json = any;

export const BROWSER_UA =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36";

export interface RequestOptions {
  token?: string;
  /** The visitor's address. By default each request has a new one, so no limit by address is reached. */
  address?: string;
  /** Lower-case names. Undefined leaves a default header out. */
  headers?: Record<string, string | undefined>;
  /** Sent with each request, and updated from each reply. */
  cookies?: Map<string, string>;
  timeoutMs?: number;
}

export interface Reply {
  /** Such as "GET /ana", for messages. */
  request: string;
  status: number;
  headers: Headers;
  bytes: Buffer;
  text: string;
  /** The parsed JSON, and its two envelope fields. */
  body: Json;
  data: Json;
  error: Json;
}

let addressCount = randomInt(2 ** 24);

export function freshAddress(): string {
  addressCount++;
  return `10.${(addressCount >> 16) & 255}.${(addressCount >> 8) & 255}.${addressCount & 255}`;
}

/** Strings and bytes go as they are, a form as multipart, and anything else as JSON. */
async function encode(body: unknown): Promise<{ bytes?: Buffer; type?: string }> {
  if (body === undefined) return {};
  if (body instanceof FormData || body instanceof URLSearchParams) {
    const encoded = new Response(body);
    return { bytes: Buffer.from(await encoded.arrayBuffer()), type: encoded.headers.get("content-type") ?? undefined };
  }
  if (body instanceof Uint8Array) return { bytes: Buffer.from(body), type: "application/octet-stream" };
  return { bytes: Buffer.from(typeof body === "string" ? body : JSON.stringify(body)), type: "application/json" };
}

function toReply(request: string, status: number, rawHeaders: NodeJS.Dict<string[]>, bytes: Buffer): Reply {
  const pairs = Object.entries(rawHeaders).flatMap(([name, values = []]) => values.map((value) => [name, value]));
  const headers = new Headers(pairs as [string, string][]);
  const text = bytes.toString();
  const body = text && /\bjson\b/.test(headers.get("content-type") ?? "") ? JSON.parse(text) : undefined;
  return { request, status, headers, bytes, text, body, data: body?.data, error: body?.error };
}

function storeCookies(cookies: Map<string, string>, reply: Reply): void {
  for (const line of reply.headers.getSetCookie()) {
    const [, name = "", value = ""] = /^([^=]*)=([^;]*)/.exec(line) ?? [];
    if (value === "" || /;\s*max-age=0\b/i.test(line)) cookies.delete(name);
    else cookies.set(name, value);
  }
}

/**
 * A path without a leading slash is under /api/v1. Built on node:http, since fetch rewrites paths and headers.
 * Redirects are not followed.
 */
export class Api {
  readonly url: string;
  readonly defaults: RequestOptions;

  constructor(url: string, defaults: RequestOptions = {}) {
    this.url = url;
    this.defaults = defaults;
  }

  /** A client like this one, with other defaults. */
  with(options: RequestOptions): Api {
    const headers = { ...this.defaults.headers, ...options.headers };
    return new Api(this.url, { ...this.defaults, ...options, headers });
  }

  get = (path: string, options?: RequestOptions) => this.send("GET", path, undefined, options);
  post = (path: string, body?: unknown, options?: RequestOptions) => this.send("POST", path, body, options);
  put = (path: string, body?: unknown, options?: RequestOptions) => this.send("PUT", path, body, options);
  patch = (path: string, body?: unknown, options?: RequestOptions) => this.send("PATCH", path, body, options);
  delete = (path: string, body?: unknown, options?: RequestOptions) => this.send("DELETE", path, body, options);

  async send(method: string, route: string, body?: unknown, options: RequestOptions = {}): Promise<Reply> {
    const {
      token,
      address = freshAddress(),
      cookies,
      headers: extra,
      timeoutMs = 60_000,
    } = this.with(options).defaults;
    const path = route.startsWith("/") ? route : `/api/v1/${route}`;
    const { bytes, type } = await encode(body);
    const allHeaders = {
      "user-agent": BROWSER_UA,
      "cf-connecting-ip": address,
      "content-type": type,
      "content-length": bytes?.length,
      authorization: token && `Bearer ${token}`,
      cookie: cookies?.size ? [...cookies].map(([name, value]) => `${name}=${value}`).join("; ") : undefined,
      ...extra,
    };
    const headers = Object.fromEntries(Object.entries(allHeaders).filter(([, value]) => value !== undefined));
    const reply = await new Promise<Reply>((resolve, reject) => {
      const settings = { method, path, headers, family: 4, agent: false, signal: AbortSignal.timeout(timeoutMs) };
      let isAnswered = false;
      const outgoing = request(this.url, settings, (incoming) => {
        isAnswered = true;
        const { statusCode = 0, headersDistinct } = incoming;
        incoming
          .toArray()
          .then((chunks) => toReply(`${method} ${path}`, statusCode, headersDistinct, Buffer.concat(chunks)))
          .then(resolve, reject);
      });
      // A server that refuses a body may hang up before all of it is written.
      outgoing.on("error", (error) => isAnswered || reject(error));
      outgoing.end(bytes);
    });
    if (cookies) storeCookies(cookies, reply);
    return reply;
  }
}
