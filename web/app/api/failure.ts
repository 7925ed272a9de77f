import { text } from "../texts/index.ts";

export type Details = Record<string, unknown>;

/** A request that was refused or never answered. `key` is the reply's `i18nKey`. */
export class Failure extends Error {
  readonly key: string;
  readonly status: number;
  readonly details: Details;
  /** The form's field that it shows beside. */
  field?: string;

  constructor(key: string, status = 0, details: Details = {}, serverMessage?: string) {
    const known = text.errors[key];
    super((typeof known === "function" ? known(details) : known) ?? serverMessage ?? text.common.unexpected);
    this.key = key;
    this.status = status;
    this.details = details;
  }

  static at(field: string, key: string): Failure {
    return Object.assign(new Failure(key), { field });
  }

  static offline(): never {
    throw new Failure("app.offline");
  }

  static async fromReply(reply: Response): Promise<Failure> {
    // A proxy's error page has no envelope.
    const error = (await reply.json().catch(() => undefined))?.error;
    return new Failure(error?.i18nKey ?? "SERVICE_UNAVAILABLE", reply.status, error?.details, error?.message);
  }

  static from(thrown: unknown): Failure {
    if (thrown instanceof Failure) return thrown;
    reportError(thrown);
    return new Failure("app.unexpected");
  }

  /** What validation said of each field. The server starts a message with the field's name, which people never see. */
  get fields(): Record<string, string> {
    const fields = (this.details.fields ?? []) as { field: string; message: string }[];
    return Object.fromEntries(
      fields.map(({ field, message }) => [field, text.form.serverProblem(message.replace(`${field} `, ""))]),
    );
  }
}

export const isFailure = (thrown: unknown, key: string): thrown is Failure =>
  thrown instanceof Failure && thrown.key === key;
