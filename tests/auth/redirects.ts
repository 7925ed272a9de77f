import assert from "node:assert/strict";
import type { Api, Lintel, Reply } from "../support/index.ts";

export const LOGGED_IN = "/app/?login=done";

type Consent = (url: string) => URLSearchParams | Promise<URLSearchParams>;

/** One browser on its way to a provider and back. */
export class Trip {
  readonly cookies = new Map<string, string>();
  readonly api: Api;
  readonly #provider: string;

  constructor(lintel: Lintel, provider: string) {
    this.api = lintel.api.with({ cookies: this.cookies });
    this.#provider = provider;
  }

  /** Returns the address of the provider's consent page. */
  async leave(query = ""): Promise<string> {
    return redirectOf(await this.api.get(`auth/${this.#provider}${query}`));
  }

  comeBack(answer: URLSearchParams): Promise<Reply> {
    return this.api.get(`auth/${this.#provider}/callback?${answer}`);
  }

  async make(consent: Consent, query?: string): Promise<Reply> {
    return this.comeBack(await consent(await this.leave(query)));
  }
}

export function redirectOf(reply: Reply): string {
  assert.equal(reply.status, 302, `${reply.request} answered ${reply.text}`);
  return reply.headers.get("location") ?? "";
}
