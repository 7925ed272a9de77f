// The memory of `lintel up` and all that it has started, from /proc.
import { readdirSync, readFileSync } from "node:fs";

/** Megabytes, by part. */
export type Tree = Record<string, number>;

/** Empty for a process that has just ended. */
function read(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}

function descendantsOf(root: number): number[] {
  const all = readdirSync("/proc").map(Number).filter(Boolean);
  const parents = new Map(all.map((pid) => [pid, Number(/\) \S (\d+)/.exec(read(`${pid}/stat`))?.[1])]));
  const isUnder = (pid?: number): boolean => Boolean(pid) && (pid === root || isUnder(parents.get(pid ?? 0)));
  return all.filter(isUnder);
}

/** PostgreSQL's processes share their buffers, so they count by PSS. The others count whole, by RSS. */
export function memoryOfTree(launcher: number): Tree {
  const tree: Tree = {};
  for (const pid of descendantsOf(launcher)) {
    const name = read(`${pid}/comm`).trim();
    const part =
      name === "postgres" || name === "workerd" ? name : pid !== launcher && name === "lintel" ? "origin" : "launcher";
    const [file, field] = part === "postgres" ? ["smaps_rollup", "Pss"] : ["status", "VmRSS"];
    const kibibytes = Number(new RegExp(`\n${field}:\\s+(\\d+)`).exec(read(`${pid}/${file}`))?.[1] ?? 0);
    tree[part] = (tree[part] ?? 0) + (kibibytes * 1024) / 1e6;
  }
  return tree;
}

export const totalOf = (tree: Tree): number => Object.values(tree).reduce((sum, megabytes) => sum + megabytes, 0);

export function describeTree(tree: Tree): string {
  const parts = Object.entries(tree).map(([part, megabytes]) => `${part} ${megabytes.toFixed(0)}`);
  return `${totalOf(tree).toFixed(0)} MB (${parts.join(", ")})`;
}
