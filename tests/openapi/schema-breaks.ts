// An input may come to accept more, and a reply to promise more. So one rule serves both: whatever the sender's schema
// allows, the receiver's must allow too. The sender of an input is the old client, and of a reply the new server.
import type { Json } from "../support/index.ts";

interface Comparison {
  documents: { old: Json; new: Json };
  flow: "input" | "reply";
  /** The pairs of schemas being compared further up, since a schema may hold itself. */
  within?: string[];
}

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
/** Formats that hold every value of another. */
const WIDER_FORMAT: Record<string, string> = { int32: "int64", float: "double" };

/** The schema as alternatives of one type each, without references. */
function variantsOf(document: Json, schema: Json = true): Json[] {
  if (typeof schema === "boolean") return schema ? [{}] : [];
  const { $ref, anyOf, oneOf, allOf, ...own } = schema;
  if (allOf) throw new Error("allOf is not compared yet");
  const parts: Json[] | undefined = $ref ? [document.components.schemas[$ref.split("/").at(-1)]] : (anyOf ?? oneOf);
  if (!parts) return [own.type].flat().map((type) => ({ ...own, type }));
  const joined = (part: Json) => ({
    ...{ ...own, ...part, type: part.type ?? own.type },
    properties: { ...own.properties, ...part.properties },
    required: [...(own.required ?? []), ...(part.required ?? [])],
  });
  return parts.flatMap((part) => variantsOf(document, part)).map(joined);
}

const valuesOf = (schema: Json): unknown[] | undefined => ("const" in schema ? [schema.const] : schema.enum);

function takesType(receiver: Json, { type }: Json): boolean {
  return receiver.type === undefined || receiver.type === type || (receiver.type === "number" && type === "integer");
}

/** The keywords by which the receiver refuses a value of the sender's. */
function narrowerKeywords(sender: Json, receiver: Json): string[] {
  if (sender.type === "null") return [];
  const floor = (key: string) => sender[key] ?? (key.endsWith("imum") ? -Infinity : 0);
  const differs = (key: string) => receiver[key] !== undefined && receiver[key] !== sender[key];
  return [
    ...LOWER_BOUNDS.filter((key) => receiver[key] > floor(key)),
    ...UPPER_BOUNDS.filter((key) => receiver[key] < (sender[key] ?? Infinity)),
    ...["pattern", "multipleOf", "uniqueItems"].filter(differs),
    ...(differs("format") && WIDER_FORMAT[sender.format] !== receiver.format ? ["format"] : []),
  ];
}

function* variantBreaks(comparison: Comparison, where: string, was: Json, is: Json): Generator<string> {
  const isInput = comparison.flow === "input";
  const [sender, receiver] = isInput ? [was, is] : [is, was];
  for (const keyword of narrowerKeywords(sender, receiver)) yield `${where}: its ${keyword} has changed`;
  if (sender.type === "null") return;

  // A reply's list of values may grow, as its fields may. A constant may not change.
  const [sent, taken] = [valuesOf(sender), valuesOf(receiver)];
  const isFixed = isInput || "const" in receiver;
  if (isFixed && taken && !sent?.every((value) => value === null || taken.includes(value))) {
    yield `${where}: its values have changed`;
  }

  for (const [name, schema] of Object.entries(was.properties ?? {})) {
    if (is.properties?.[name] === undefined) yield `${where}.${name}: is gone`;
    else yield* schemaBreaks(comparison, `${where}.${name}`, schema, is.properties[name]);
  }
  for (const name of receiver.required ?? []) {
    if (sender.required?.includes(name)) continue;
    if (isInput) yield `${where}.${name}: is now required`;
    else if (is.properties?.[name] !== undefined) yield `${where}.${name}: is no longer required`;
  }
  if (sender.type === "array") yield* schemaBreaks(comparison, `${where}[]`, was.items, is.items);
  if (sender.type === "object" && (isInput || was.additionalProperties)) {
    yield* schemaBreaks(comparison, `${where}.*`, was.additionalProperties, is.additionalProperties);
  }
}

export function* schemaBreaks(outer: Comparison, where: string, was: Json, is: Json): Generator<string> {
  const { documents, flow, within = [] } = outer;
  const pair = JSON.stringify([was, is]);
  if (within.includes(pair)) return;
  const comparison = { documents, flow, within: [...within, pair] };
  const [old, present] = [variantsOf(documents.old, was), variantsOf(documents.new, is)];
  const [senders, receivers] = flow === "input" ? [old, present] : [present, old];
  for (const sender of senders) {
    const attempts = receivers
      .filter((receiver) => takesType(receiver, sender))
      .map((receiver): [Json, Json] => (flow === "input" ? [sender, receiver] : [receiver, sender]))
      .map((variants) => [...variantBreaks(comparison, where, ...variants)]);
    const [nearest] = attempts.sort((one, other) => one.length - other.length);
    yield* nearest ?? [`${where}: ${flow === "input" ? "no longer takes" : "may now be"} ${sender.type ?? "any type"}`];
  }
}
