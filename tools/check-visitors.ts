// Sends labelled visitors through a throwaway stack, and checks who is counted and how the reports describe them.
// user-agents.tsv has the columns kind (human or bot) and user_agent; visitors.tsv has who, device, source, referrer
// and user_agent. Each file's first line names its columns.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { main, Remedy } from "../launcher/shell.ts";
import { readArguments } from "./arguments.ts";
import { withRig } from "./bench/rig.ts";
import type { Creator } from "./client/accounts.ts";
import type { Api } from "./client/api.ts";
import { loadPage } from "./client/page.ts";
import { describeVisitor, isCounted } from "./client/visitors.ts";

const USAGE = "scripts/run-tool check-visitors FOLDER";
const CONNECTIONS = 16;
const GOALS = [
  { kind: "human", shouldCount: true, share: 0.99, figure: "people kept" },
  { kind: "bot", shouldCount: false, share: 0.9, figure: "bots caught" },
];

function readRows<Column extends string>(file: string, wanted: Column[]): Record<Column, string>[] {
  const lines = existsSync(file) ? readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean) : [];
  const [columns = [], ...rows] = lines.map((line) => line.split("\t"));
  if (rows.length === 0 || !wanted.every((name) => columns.includes(name))) {
    throw new Remedy(`${file} needs a line that names the columns ${wanted.join(", ")}, then at least one row.`);
  }
  const cellsByName = (cells: string[]) => wanted.map((name) => [name, cells[columns.indexOf(name)] ?? ""]);
  return rows.map((cells) => Object.fromEntries(cellsByName(cells)));
}

const readAgents = (folder: string) => readRows(join(folder, "user-agents.tsv"), ["kind", "user_agent"]);

const readVisitors = (folder: string) =>
  readRows(join(folder, "visitors.tsv"), ["who", "device", "source", "referrer", "user_agent"]);

/** Returns the goals that were missed. */
async function checkAgents(api: Api, creator: Creator, rows: ReturnType<typeof readAgents>): Promise<string[]> {
  const missed = [];
  for (const { kind, shouldCount, share, figure } of GOALS) {
    const agents = rows.filter((row) => row.kind === kind).map((row) => row.user_agent);
    if (agents.length === 0) continue;
    const stamp = await loadPage(api, creator.username);
    const queue = agents.values();
    let right = 0;
    const work = async () => {
      for (const agent of queue) {
        if ((await isCounted(api, stamp, { agent })) === shouldCount) right++;
        else console.log(`misjudged ${kind}: ${agent}`);
      }
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, work));
    console.log(`${figure}: ${right} of ${agents.length} (${((100 * right) / agents.length).toFixed(2)}%)`);
    if (right < share * agents.length) missed.push(`${figure} is below ${100 * share}%`);
  }
  return missed;
}

/** Returns the visitors who were lost or mislabelled. */
async function checkVisitors(api: Api, creator: Creator, rows: ReturnType<typeof readVisitors>): Promise<string[]> {
  const wrong = [];
  for (const { who, device, source, referrer, user_agent: agent } of rows) {
    const seen = await describeVisitor(api, creator, { agent, referrer }, ["device", "source"]);
    const isRight = seen?.device === device && seen.source === source;
    const found = seen ? `${seen.device}, ${seen.source}` : "not counted";
    console.log(isRight ? `ok     ${who}: ${found}` : `WRONG  ${who}: ${found}; wanted ${device}, ${source}`);
    if (!isRight) wrong.push(`wrong: ${who}`);
  }
  return wrong;
}

await main(async () => {
  const [folder] = readArguments(USAGE, {}, 1).positionals;
  if (!folder) throw new Remedy(`usage: ${USAGE}`);
  const [agents, visitors] = [readAgents(folder), readVisitors(folder)];
  const odd = agents.find((row) => !GOALS.some(({ kind }) => kind === row.kind));
  if (odd) throw new Remedy(`a kind in user-agents.tsv must be human or bot, not "${odd.kind}".`);
  await withRig("debug", async ({ api, accounts }) => {
    const problems = [
      ...(await checkVisitors(api, await accounts.creator(), visitors)),
      ...(await checkAgents(api, await accounts.creator(), agents)),
    ];
    if (problems.length > 0) throw new Remedy(problems.join("\n"));
  });
});
