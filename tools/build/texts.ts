// Turns the English catalogue into the app's messages, and into the types that check each use of one.
import * as ftl from "@fluent/syntax";
import type { Files } from "./assets.ts";
import { type Catalogue, type Entry, nodesOf, readCatalogue, referencesOf } from "./catalogue.ts";

const ORIGIN_ONLY = ["mail", "sms"];
const FUNCTIONS = ["GROUPED", "NUMBER"];
const PLURAL_FORMS = ["zero", "one", "two", "few", "many", "other"];

/** Which part of the app carries a message, if any. */
export function partOf({ namespace }: Entry): "main" | "staff" | undefined {
  if (ORIGIN_ONLY.includes(namespace)) return undefined;
  return /^admin(-|$)/.test(namespace) ? "staff" : "main";
}

function check(catalogue: Catalogue, entry: Entry): void {
  for (const id of referencesOf(entry)) {
    const part = partOf(catalogue.get(id) ?? entry);
    if (part !== "main" && part !== partOf(entry)) throw new Error(`${entry.place}: ${id} is not loaded with it`);
  }
  for (const node of nodesOf(entry.node)) {
    if (node instanceof ftl.FunctionReference && !FUNCTIONS.includes(node.id.name)) {
      throw new Error(`${entry.place}: the app has no function ${node.id.name}`);
    }
  }
}

const isPlural = ({ key }: ftl.Variant) => key instanceof ftl.NumberLiteral || PLURAL_FORMS.includes(key.name);

/** Types by name. What is counted must be a number: as a string it would match no plural form. */
function variablesOf(catalogue: Catalogue, { node: { value } }: Entry): Map<string, string> {
  const types = new Map<string, string>();
  const note = (node: unknown, type: string) => {
    if (node instanceof ftl.VariableReference) types.set(node.id.name, type);
  };
  const nodes = nodesOf(value);
  for (const node of nodes) note(node, "string | number");
  for (const node of nodes) {
    if (node instanceof ftl.FunctionReference) note(node.arguments.positional[0], "number");
    if (node instanceof ftl.SelectExpression) {
      note(node.selector, node.variants.every(isPlural) ? "number" : "string | boolean");
    }
    const included = node instanceof ftl.MessageReference && catalogue.get(node.id.name);
    if (included) for (const [name, type] of variablesOf(catalogue, included)) types.set(name, type);
  }
  return types;
}

function declarations(catalogue: Catalogue, entries: Entry[]): string {
  const [plain, shapes] = [[], []] as [string[], string[]];
  for (const entry of entries.filter(({ node }) => node instanceof ftl.Message && node.value)) {
    const fields = [...variablesOf(catalogue, entry)].map(([name, type]) => `"${name}": ${type}`);
    if (fields.length === 0) plain.push(`\n  | "${entry.id}"`);
    else shapes.push(`  "${entry.id}": { ${fields.join("; ")} };\n`);
  }
  return `export type PlainId =${plain.join("")};\n\nexport interface Variables {\n${shapes.join("")}}\n`;
}

/** As Fluent's own syntax, less the comments: the form in which a locale or an override can come at run time too. */
function source(entries: Entry[]): string {
  const bare = entries.map(({ node }) => Object.assign(node.clone(), { comment: null }));
  return JSON.stringify(ftl.serialize(new ftl.Resource(bare), {}));
}

export function textFiles(folder: string): Files {
  const catalogue = readCatalogue(folder);
  const entries = [...catalogue.values()].filter(partOf);
  for (const entry of entries) check(catalogue, entry);
  const part = (name: string) => source(entries.filter((entry) => partOf(entry) === name));
  return {
    "messages.ts": `${declarations(catalogue, entries)}\nexport const MESSAGES: string = ${part("main")};\n`,
    "staff-messages.ts": `export const STAFF_MESSAGES: string = ${part("staff")};\n`,
  };
}
