import { randomBytes } from "node:crypto";
import type { Api } from "./api.ts";
import { expectOk } from "./expect.ts";
import type { Outbox } from "./outbox.ts";

/** Fields of `auth/register`. Those left out are generated; `username: undefined` registers without one. */
export type SignUp = { email?: string; password?: string; username?: string } & Record<string, unknown>;

export interface Credentials {
  email: string;
  password: string;
}

export interface Account extends Credentials {
  id: string;
  /** Empty if the account has none. */
  username: string;
}

export interface Login {
  token: string;
  cookies: Map<string, string>;
  /** Sends this login's bearer token and cookies. */
  api: Api;
}

export type User = Account & Login;

export interface Creator extends User {
  creatorId: string;
  bioPageId: string;
}

export function newPassword(): string {
  return `Aa1-${randomBytes(12).toString("base64url")}`;
}

/** Makes accounts the way a person does: through the edge, and the link in the mail. */
export class Accounts {
  readonly #api: Api;
  readonly #outbox: Outbox;

  constructor(api: Api, outbox: Outbox) {
    this.#api = api;
    this.#outbox = outbox;
  }

  /** Registered, not yet verified. */
  async register(fields: SignUp = {}): Promise<Account> {
    const name = `user${randomBytes(5).toString("hex")}`;
    const generated = { email: `${name}@example.com`, password: newPassword(), username: name };
    const form = { ...generated, acceptedTerms: true, acceptedPrivacy: true, ...fields };
    const { userId } = expectOk(await this.#api.post("auth/register", form), 201);
    return { id: userId, email: form.email, password: form.password, username: form.username ?? "" };
  }

  async verify(email: string): Promise<void> {
    const { token } = await this.#outbox.nextMail(email, /token=/);
    expectOk(await this.#api.post("auth/verify-email", { token }));
  }

  /** The same account with a new login. */
  async login<Who extends Credentials>(who: Who): Promise<Who & Login> {
    const cookies = new Map<string, string>();
    const reply = await this.#api.post("auth/login", { email: who.email, password: who.password }, { cookies });
    const token: string = expectOk(reply).accessToken;
    return { ...who, token, cookies, api: this.#api.with({ token, cookies }) };
  }

  /** Verified and logged in. */
  async user(fields?: SignUp): Promise<User> {
    const account = await this.register(fields);
    await this.verify(account.email);
    return this.login(account);
  }

  /** A user with a published page and no links. */
  async creator(fields?: SignUp): Promise<Creator> {
    const user = await this.user(fields);
    const { creatorId, bioPageId } = expectOk(await user.api.post("creators/upgrade", {}), 201);
    return { ...user, creatorId, bioPageId };
  }
}

/** Returns the link's id. */
export async function addLink(creator: Pick<Creator, "api" | "creatorId">, fields: object = {}): Promise<string> {
  const link = { title: "A link", url: "https://example.com/", ...fields };
  return expectOk(await creator.api.post(`creators/${creator.creatorId}/links`, link), 201).id;
}
