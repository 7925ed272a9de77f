import * as fs from "node:fs";
import { join } from "node:path";
import PostalMime from "postal-mime";
import { waitFor } from "../../launcher/wait.ts";

export interface Mail {
  file: string;
  to: string[];
  subject: string;
  text: string;
  html: string;
  links: string[];
  /** The `token` parameter of the first link that has one, else empty. */
  token: string;
}

export interface Sms {
  file: string;
  to: string;
  text: string;
  /** The first run of six digits, else empty. */
  code: string;
}

async function readMail(file: string): Promise<Mail> {
  const { to = [], subject = "", text = "", html = "" } = await PostalMime.parse(fs.readFileSync(file));
  const links = [...text.matchAll(/https?:\/\/[^\s<>"]+/g)].map(([link]) => link);
  const token = links.map((link) => URL.parse(link)?.searchParams.get("token")).find(Boolean) ?? "";
  return { file, to: to.flatMap(({ address }) => address?.toLowerCase() ?? []), subject, text, html, links, token };
}

function readSms(file: string): Sms {
  const { to, text } = JSON.parse(fs.readFileSync(file, "utf8"));
  return { file, to, text, code: /\b\d{6}\b/.exec(text)?.[0] ?? "" };
}

/** The mail and SMS that the origin writes to its data folder while no provider is set. */
export class Outbox {
  readonly #folder: string;
  readonly #parsed = new Map<string, Promise<Mail>>();
  readonly #taken = new Set<string>();

  constructor(dataDir: string) {
    this.#folder = join(dataDir, "outbox");
  }

  /** Every mail to this address so far, oldest first. */
  async mails(to: string): Promise<Mail[]> {
    const all = await Promise.all(this.#files(".eml").map((file) => this.#read(file)));
    return all.filter((mail) => mail.to.includes(to.trim().toLowerCase()));
  }

  /** Every SMS to this number so far, oldest first. */
  texts(to: string): Sms[] {
    return this.#files(".sms")
      .map(readSms)
      .filter((sms) => sms.to === to);
  }

  /** Waits for the oldest mail that no earlier call returned, and whose subject or text matches. */
  nextMail(to: string, pattern = /(?:)/): Promise<Mail> {
    return waitFor(`a mail to ${to} that matches ${pattern}`, async () =>
      this.#take((await this.mails(to)).filter((mail) => pattern.test(`${mail.subject}\n${mail.text}`))),
    );
  }

  /** Waits for the oldest SMS that no earlier call returned. */
  nextSms(to: string): Promise<Sms> {
    return waitFor(`an SMS to ${to}`, () => this.#take(this.texts(to)));
  }

  /** The origin renames a mail into place, so one that is seen is whole and stays as it is. */
  #read(file: string): Promise<Mail> {
    const mail = this.#parsed.get(file) ?? readMail(file);
    this.#parsed.set(file, mail);
    return mail;
  }

  #take<Message extends { file: string }>(messages: Message[]): Message | undefined {
    const message = messages.find(({ file }) => !this.#taken.has(file));
    if (message) this.#taken.add(message.file);
    return message;
  }

  #files(extension: string): string[] {
    const names = fs.existsSync(this.#folder) ? fs.readdirSync(this.#folder) : [];
    const files = names.filter((name) => name.endsWith(extension)).map((name) => join(this.#folder, name));
    return files.sort((a, b) => fs.statSync(a).mtimeMs - fs.statSync(b).mtimeMs || a.localeCompare(b));
  }
}
