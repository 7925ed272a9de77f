// The ids of the messages in locales/en. Those that begin alike and differ by a value are a family.
import type { PlainId, Variables } from "../generated/messages.ts";
import { type Slug, slug } from "./slug.ts";

export type { PlainId };

export type MessageId = PlainId | keyof Variables;

/** All that any of these messages takes, since the compiler does not know which it will be. */
export type VariablesOf<Id extends keyof Variables> = {
  [One in Id]: (variables: Variables[One]) => void;
}[Id] extends (variables: infer All) => void
  ? All
  : never;

export type IdOf<Family extends string, Value extends string> = `${Family}-${Slug<Value>}`;

/** The rest of each id that begins with `Family`. */
export type MemberOf<Family extends string, Id = MessageId> = Id extends `${Family}-${infer Rest}` ? Rest : never;

export const idOf = <Family extends string, Value extends string>(family: Family, value: Value) =>
  `${family}-${slug(value)}` as IdOf<Family, Value>;
