// Every text that the app shows is a message of locales/en. Ask for it while rendering, never while a module loads.
import { FluentBundle, FluentNumber, FluentResource, type FluentVariable } from "@fluent/bundle";
import { whole } from "../format.ts";
import type { Variables } from "../generated/messages.ts";
import { type IdOf, idOf, type MemberOf, type PlainId, type VariablesOf } from "./ids.ts";

const bundle = new FluentBundle("en", {
  // The invisible marks would end up in titles, labels and what people copy. Only a right-to-left locale needs them.
  useIsolating: false,
  functions: { GROUPED: ([number]) => whole(Number(number?.valueOf())) },
});

/** The language of the texts, for the names and phrases that `Intl` puts into them. */
export const locale = () => bundle.locales;

/** A message replaces an earlier one with the same id. */
export function addMessages(source: string): void {
  bundle.addResource(new FluentResource(source), { allowOverrides: true });
}

/** Fluent would group every number's digits, those of an id or a row too. A message asks for that with GROUPED. */
const toFluent = (value: unknown): FluentVariable =>
  typeof value === "number" ? new FluentNumber(value, { useGrouping: false }) : String(value);

function format(id: string, variables: object = {}): string | undefined {
  const pattern = bundle.getMessage(id)?.value;
  if (!pattern) return undefined;
  const given = Object.entries(variables).map(([name, value]) => [name, toFluent(value)]);
  const errors: Error[] = [];
  const text = bundle.formatPattern(pattern, Object.fromEntries(given), errors);
  // A missing variable that only selects takes the default. Any other leaves a hole, which nobody should be shown.
  return errors.length > 0 && text.includes("{$") ? undefined : text;
}

export function t(id: PlainId): string;
export function t<Id extends keyof Variables>(id: Id, variables: VariablesOf<Id>): string;
export function t(id: string, variables?: unknown): string {
  const text = format(id, variables as object);
  if (text === undefined) throw new Error(`the message ${id} is not loaded, or lacks a variable`);
  return text;
}

/** Labels by value, as a select takes them. The family must have a message for each. */
export function labels<Family extends string, const Value extends string>(
  family: Family & ([IdOf<Family, Value>] extends [PlainId] ? unknown : never),
  values: readonly Value[],
): Record<Value, string> {
  const pairs = values.map((value) => [value, t(idOf<string, string>(family, value) as PlainId)]);
  return Object.fromEntries(pairs);
}

/** For a value from outside, such as an error's key, which may have no message. */
export function textFor<Family extends string>(
  family: Family & ([MemberOf<Family>] extends [never] ? never : unknown),
  value: string,
  variables?: object,
): string | undefined {
  return format(idOf(family, value), variables);
}
