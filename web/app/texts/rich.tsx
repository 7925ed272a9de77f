import { type ComponentChildren, Fragment } from "preact";
import type { Variables } from "../generated/messages.ts";
import { t } from "./catalogue.ts";
import type { VariablesOf } from "./ids.ts";

/** Unicode's stand-in for an object inside a text. */
const MARK = "\ufffc";

/** A sentence with links or other elements in it, wherever its language puts them. */
export function rich<Id extends keyof Variables>(id: Id, parts: Record<keyof VariablesOf<Id>, ComponentChildren>) {
  const marks = Object.fromEntries(Object.keys(parts).map((name) => [name, MARK + name + MARK]));
  const pieces = t(id, marks as VariablesOf<Id>).split(MARK);
  return pieces.map((piece, index) => (
    <Fragment key={index}>{index % 2 ? parts[piece as keyof typeof parts] : piece}</Fragment>
  ));
}
