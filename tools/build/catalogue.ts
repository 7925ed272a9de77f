// Reads a folder of Fluent files, and refuses what would otherwise fail only when someone is shown it.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import * as ftl from "@fluent/syntax";

export interface Entry {
  /** A term's begins with a dash. */
  id: string;
  /** Its file's name, without the ending. */
  namespace: string;
  /** File and line. */
  place: string;
  node: ftl.Message | ftl.Term;
}

/** By id. */
export type Catalogue = Map<string, Entry>;

/** Every node inside this one, and itself. */
export function nodesOf(node: unknown): ftl.BaseNode[] {
  if (Array.isArray(node)) return node.flatMap(nodesOf);
  return node instanceof ftl.BaseNode ? [node, ...Object.values(node).flatMap(nodesOf)] : [];
}

/** The ids that this entry's text includes. */
export function referencesOf({ node }: Entry): string[] {
  return nodesOf(node).flatMap((inner) => {
    if (inner instanceof ftl.TermReference) return `-${inner.id.name}`;
    return inner instanceof ftl.MessageReference ? inner.id.name : [];
  });
}

function entriesOf(path: string): Entry[] {
  const source = readFileSync(path, "utf8");
  return ftl.parse(source, { withSpans: true }).body.flatMap((node) => {
    const place = `${basename(path)}:${ftl.lineOffset(source, node.span?.start ?? 0) + 1}`;
    if (node instanceof ftl.Junk) throw new Error(`${place}: ${node.annotations[0]?.message}`);
    if (!(node instanceof ftl.Message || node instanceof ftl.Term)) return [];
    const id = node instanceof ftl.Term ? `-${node.id.name}` : node.id.name;
    return { id, namespace: basename(path, ".ftl"), place, node };
  });
}

function checkReferences(catalogue: Catalogue, entry: Entry, through: string[] = []): void {
  if (through.includes(entry.id)) throw new Error(`${entry.place}: ${entry.id} includes itself`);
  for (const id of referencesOf(entry)) {
    const included = catalogue.get(id);
    if (!included) throw new Error(`${entry.place}: there is no message ${id}`);
    // One attribute of a message may well include another.
    if (included !== entry || entry.node.attributes.length === 0) {
      checkReferences(catalogue, included, [...through, entry.id]);
    }
  }
}

export function readCatalogue(folder: string): Catalogue {
  const catalogue: Catalogue = new Map();
  const names = readdirSync(folder).filter((name) => name.endsWith(".ftl"));
  for (const entry of names.sort().flatMap((name) => entriesOf(join(folder, name)))) {
    const first = catalogue.get(entry.id);
    if (first) throw new Error(`${entry.place}: ${entry.id} is also at ${first.place}`);
    catalogue.set(entry.id, entry);
  }
  for (const entry of catalogue.values()) checkReferences(catalogue, entry);
  return catalogue;
}
