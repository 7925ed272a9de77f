// What would fail a client that was written for an earlier OpenAPI document. Additions never do.
import type { Json } from "../support/index.ts";
import { operationsOf } from "./operations.ts";
import { schemaBreaks } from "./schema-breaks.ts";

/** A client never sees what a path's parameters are called. */
const shapeOf = (name: string): string => name.replace(/\{[^}]*\}/g, "{}");

function parametersOf(name: string, { parameters = [] }: Json): Map<string, Json> {
  const keyOf = (parameter: Json) => {
    if (parameter.in === "path")
      return `path part ${name.slice(0, name.indexOf(`{${parameter.name}}`)).split("/").length}`;
    return `${parameter.in} ${parameter.in === "header" ? parameter.name.toLowerCase() : parameter.name}`;
  };
  return new Map(parameters.map((parameter: Json) => [keyOf(parameter), parameter]));
}

/** Each way is the schemes and scopes that together let a caller in. */
function waysIn(operation: Json, document: Json): string[][] {
  const ways: Json[] = operation.security ?? document.security ?? [];
  const needsOf = ([name, scopes]: [string, string[]]) => {
    const { type, scheme, in: place, name: field } = document.components?.securitySchemes?.[name] ?? {};
    return [[type, scheme, place, field].join(" "), ...scopes];
  };
  return ways.length === 0 ? [[]] : ways.map((way) => Object.entries<string[]>(way).flatMap(needsOf));
}

export function breaksBetween(oldDocument: Json, newDocument: Json): string[] {
  const documents = { old: oldDocument, new: newDocument };

  function* contentBreaks(where: string, flow: "input" | "reply", was: Json, is: Json): Generator<string> {
    for (const [type, { schema }] of Object.entries<Json>(was.content ?? {})) {
      if (!is.content?.[type]) yield `${where}: ${type} is gone`;
      else yield* schemaBreaks({ documents, flow }, where, schema, is.content[type].schema);
    }
  }

  function* parameterBreaks(old: Map<string, Json>, present: Map<string, Json>): Generator<string> {
    for (const [key, { schema }] of old) {
      if (!present.has(key)) yield `${key}: is gone`;
      else yield* schemaBreaks({ documents, flow: "input" }, key, schema, present.get(key).schema);
    }
    for (const [key, { required }] of present) if (required && !old.get(key)?.required) yield `${key}: is now required`;
  }

  function* operationBreaks(was: Json, is: Json): Generator<string> {
    if (is.requestBody?.required && !was.requestBody?.required) yield "body: is now required";
    yield* contentBreaks("body", "input", was.requestBody ?? {}, is.requestBody ?? {});
    for (const [status, reply] of Object.entries<Json>(was.responses)) {
      if (!is.responses[status]) yield `${status}: is gone`;
      else yield* contentBreaks(status, "reply", reply, is.responses[status]);
    }
    const stillWorks = (held: string[]) =>
      waysIn(is, newDocument).some((way) => way.every((need) => held.includes(need)));
    if (!waysIn(was, oldDocument).every(stillWorks)) yield "security: is tighter";
    if (is["x-permission"] && is["x-permission"] !== was["x-permission"]) yield `security: needs ${is["x-permission"]}`;
  }

  const present = new Map([...operationsOf(newDocument)].map(([name, is]) => [shapeOf(name), { name, is }]));
  return [...operationsOf(oldDocument)].flatMap(([name, was]) => {
    const found = present.get(shapeOf(name));
    if (!found) return `${name} is gone`;
    const parameters = parameterBreaks(parametersOf(name, was), parametersOf(found.name, found.is));
    return [...parameters, ...operationBreaks(was, found.is)].map((problem) => `${name} ${problem}`);
  });
}
