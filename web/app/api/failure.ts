import { t, textFor } from "../texts/catalogue.ts";
import { wait } from "../texts/time.ts";
import { describeProblem, type FieldProblem } from "./field-problem.ts";

export type Details = Record<string, unknown>;

/** A request that was refused or never answered. `key` is the reply's `i18nKey`. */
export class Failure extends Error {
  readonly key: string;
  readonly status: number;
  readonly details: Details;
  /** The form's field that it shows beside. */
  field?: string;
  private readonly serverMessage?: string;

  constructor(key: string, status = 0, details: Details = {}, serverMessage?: string) {
    super();
    this.key = key;
    this.status = status;
    this.details = details;
    this.serverMessage = serverMessage;
  }

  /** From errors.ftl. A key that is missing there shows the server's own message. */
  override get message(): string {
    const problems = [...new Set(Object.values(this.fields))].join(" ") || t("field-invalid");
    const seconds = Number(this.details.retryAfter);
    const variables = { ...this.details, problems, wait: wait(seconds || 60), namesWait: seconds > 0 };
    return textFor("errors", this.key, variables) ?? this.serverMessage ?? t("common-unexpected");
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

  /** Whether the same request may succeed later. */
  get mayPass(): boolean {
    const isUnanswered = ["app.offline", "app.login_ended", "IDEMPOTENCY_KEY_IN_USE"].includes(this.key);
    return isUnanswered || this.status === 408 || this.status === 429 || this.status >= 500;
  }

  /** What validation said of each field, in our own words. */
  get fields(): Record<string, string> {
    const fields = (this.details.fields ?? []) as FieldProblem[];
    return Object.fromEntries(fields.map((problem) => [problem.field, describeProblem(problem)]));
  }
}

export const isFailure = (thrown: unknown, key: string): thrown is Failure =>
  thrown instanceof Failure && thrown.key === key;
