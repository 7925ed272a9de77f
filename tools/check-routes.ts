// Checks that the route table has every route of a TSV file, with its access and, where the file gives one, its limit.
// The file's first line names its columns: method, path, access, limit, window_s. Other columns are ignored.
import { existsSync, readFileSync } from "node:fs";
import { main, output, Remedy, say } from "../launcher/shell.ts";
import { readArguments } from "./arguments.ts";
import { originBinary } from "./paths.ts";

const USAGE = "scripts/run-tool check-routes ROUTES.tsv";

type Row = Record<string, string | undefined>;

interface Operation {
  "x-access": string;
  "x-rate-limit": { limit: number; windowSeconds: number };
}

type Paths = Record<string, Record<string, Operation>>;

function readRows(file: string): Row[] {
  const lines = readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean);
  const [columns = [], ...rows] = lines.map((line) => line.split("\t"));
  if (rows.length === 0 || !["method", "path", "access"].every((name) => columns.includes(name))) {
    throw new Remedy(`${file} needs a line that names the columns method, path and access, then at least one route.`);
  }
  return rows.map((cells) => Object.fromEntries(columns.map((name, index) => [name, cells[index]])));
}

function readPaths(): Paths {
  const document = output(originBinary("debug"), ["openapi"]);
  if (document === undefined) throw new Remedy("`lintel openapi` failed. Run scripts/build, then run this again.");
  return JSON.parse(document).paths;
}

function differences({ method = "", path = "", access, limit, window_s }: Row, paths: Paths): string[] {
  const operation = paths[path]?.[method.toLowerCase()];
  if (!operation) return [`${method} ${path}: not in the route table`];
  const rate = operation["x-rate-limit"];
  const pairs = [["access", operation["x-access"], access]];
  if (limit) pairs.push(["limit", `${rate.limit} in ${rate.windowSeconds} s`, `${limit} in ${window_s} s`]);
  return pairs
    .filter(([, found, wanted]) => found !== wanted)
    .map(([what, found, wanted]) => `${method} ${path}: its ${what} is ${found}, not ${wanted}`);
}

await main(async () => {
  const [file] = readArguments(USAGE, {}, 1).positionals;
  if (!file || !existsSync(file)) throw new Remedy(`usage: ${USAGE}`);
  const [rows, paths] = [readRows(file), readPaths()];
  const problems = rows.flatMap((row) => differences(row, paths));
  if (problems.length > 0) throw new Remedy(`the route table differs from ${file}:\n${problems.join("\n")}`);
  say(`the route table agrees with all ${rows.length} routes of ${file}`);
});
