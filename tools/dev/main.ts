import { join } from "node:path";
import { main, Remedy, say } from "../../launcher/shell.ts";
import { configuredDataDir } from "../../launcher/stack/data-folder.ts";
import { onInterrupt } from "../../launcher/stack/interrupt.ts";
import { configuredPort, LOOPBACK, requireFree } from "../../launcher/stack/ports.ts";
import { reachesOrigin } from "../../launcher/stack/probe.ts";
import { printLog } from "../../launcher/stack/service.ts";
import { Stack } from "../../launcher/stack/stack.ts";
import { waitFor } from "../../launcher/wait.ts";
import { readArguments } from "../arguments.ts";
import { buildAll, buildServer } from "../build/all.ts";
import { preferWorker } from "../build/worker-choice.ts";
import { builtPrograms } from "../checkout.ts";
import { root, webDist } from "../paths.ts";
import { prepareDemo } from "./demo.ts";
import { wranglerSpec, writeWranglerVars } from "./wrangler.ts";

const USAGE = `scripts/dev [--demo | --no-edge]
  --demo     add a sample creator with sample traffic
  --no-edge  start only PostgreSQL and the origin, for use with \`npx wrangler dev\`
  LINTEL_PORT (8787) and LINTEL_DATA (.data) let two stacks run side by side. DATABASE_URL names your own PostgreSQL.`;

const EDGE_OPTIONS = ["LINTEL_SHARDS", "LINTEL_ORIGIN_TIMEOUT_MS", "LINTEL_SPOOL_MAX_BYTES", "LINTEL_LOG_REQUESTS"];

function edgeVars() {
  const chosen = EDGE_OPTIONS.filter((name) => process.env[name]).map((name) => [name, process.env[name]]);
  return { LINTEL_LOG_REQUESTS: "all", ...Object.fromEntries(chosen) };
}

async function serve(stack: Stack, port: number, withDemo: boolean): Promise<string[]> {
  say("starting the edge under wrangler dev");
  await stack.start(await wranglerSpec(stack));
  await waitFor("the edge to reach the origin", () => reachesOrigin(`http://${LOOPBACK}:${port}`));
  const demo = withDemo ? await prepareDemo(stack) : [];
  return [`Lintel is running at ${stack.url}`, ...demo];
}

function awaitOwnWrangler(stack: Stack, port: number): string[] {
  writeWranglerVars(join(root, ".dev.vars"), stack.edgeVars);
  return ["The origin is running, and .dev.vars leads to it.", `Start the edge: npx wrangler dev --port ${port}`];
}

await main(async () => {
  const { values } = readArguments(USAGE, { demo: { type: "boolean" }, "no-edge": { type: "boolean" } });
  if (values.demo && values["no-edge"]) throw new Remedy("--demo signs up through the edge, so leave out --no-edge.");
  preferWorker("dev");
  const port = configuredPort();
  const options = { port, log: printLog, dataDir: configuredDataDir(root), databaseUrl: process.env.DATABASE_URL };
  // So that `scripts/build web` shows at once, with no new binary.
  const originEnv = { LINTEL_WEB_DIST: webDist };
  const stack = await Stack.open({ ...options, programs: builtPrograms("debug"), originEnv, edgeVars: edgeVars() });
  let isInterrupted = false;
  try {
    // Asked twice: before a build of minutes, and when it matters.
    if (!values["no-edge"]) await requireFree(port);
    await (values["no-edge"] ? buildServer("debug") : buildAll("debug"));
    if (!values["no-edge"]) await requireFree(port);

    onInterrupt(() => {
      isInterrupted = true;
      say("stopping");
      return stack.stop();
    }, 0);
    say("starting PostgreSQL and the origin");
    await stack.startDatabase();
    await stack.startOrigin();
    const lines = values["no-edge"] ? awaitOwnWrangler(stack, port) : await serve(stack, port, values.demo === true);
    stack.restartWhatDies();
    const outbox = `Mail and SMS are written to ${join(stack.dataDir, "outbox")}. Ctrl-C stops everything.`;
    console.log(["", ...lines, outbox, ""].join("\n"));
  } catch (error) {
    if (isInterrupted) return;
    await stack.stop();
    throw error;
  }
});
