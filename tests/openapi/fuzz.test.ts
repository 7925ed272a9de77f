// Schemathesis makes requests from the OpenAPI document, and checks each reply against it.
// For a deeper run: LINTEL_FUZZ_EXAMPLES=100 LINTEL_FUZZ_SEED=7 scripts/test tests/openapi/fuzz.test.ts
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { pythonWith } from "../../tools/build/python.ts";
import { finishedExport } from "../privacy/exports.ts";
import { addLink, BROWSER_UA, type Creator, expectOk, startLintel } from "../support/index.ts";
import { operationsOf } from "./operations.ts";

const { LINTEL_FUZZ_EXAMPLES: examples, LINTEL_FUZZ_SEED: seed = "1" } = process.env;
const DEPTH = examples
  ? ["--phases=coverage,fuzzing", `--max-examples=${examples}`]
  : ["--phases=fuzzing", "--max-examples=8"];
const CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";
/** These end or narrow the caller's login, so they run apart, as someone else. */
const LEAVING = "/(deactivate|reactivate|delete|logout|logout-all)$";

const python = pythonWith("schemathesis");
let routes: string[] = [];
const lintel = await startLintel({
  edgeVars: { LINTEL_LOG_REQUESTS: "all" },
  settings: { "auth.access_token_ttl_seconds": 86_400, "bio.max_links": 100 },
  async beforeEdge(lintel) {
    routes = [...operationsOf(JSON.parse((await lintel.cli(["openapi"])).stdout)).keys()];
    // These two share the limit of their PATCH.
    const limited = routes.filter((route) => !/^POST .*\/(heartbeat|leave)$/.test(route));
    const raised = limited.map((route) => [route.replace("{path}", "{*path}"), { limit: 100_000, windowSeconds: 60 }]);
    await lintel.setSetting("rate_limits", Object.fromEntries(raised));
  },
});

/** Real ids for the paths, so that requests get past the 403s and 404s. */
async function configurationFor(creator: Creator): Promise<string> {
  const neighbour = await lintel.creator();
  await addLink(neighbour, { url: "https://youtu.be/dQw4w9WgXcQ" });
  expectOk(await neighbour.api.patch(`creators/${neighbour.creatorId}/bio`, { embedEnabled: true }));
  return `
    headers = { Authorization = "Bearer ${creator.token}", User-Agent = "${BROWSER_UA}", cf-connecting-ip = "192.0.2.1" }

    [parameters]
    "path.creatorId" = "${creator.creatorId}"
    "path.linkId" = "${await addLink(creator)}"
    "path.userId" = "${neighbour.id}"
    "path.username" = "${neighbour.username}"

    [[operations]]
    include-name = "DELETE /api/v1/creators/links/{linkId}"
    parameters = { "path.linkId" = "${await addLink(creator)}" }

    [[operations]]
    include-path-regex = "/gdpr/export/"
    parameters = { "path.id" = "${(await finishedExport(creator)).id}" }
  `;
}

async function fuzz(creator: Creator, filter: string): Promise<void> {
  const file = join(lintel.dataDir, "schemathesis.toml");
  writeFileSync(file, await configurationFor(creator));
  const options = [`--checks=${CHECKS}`, `--seed=${seed}`, ...DEPTH, filter, "--max-redirects=0", "--no-color"];
  const quietly = ["--generation-database=none", "--suppress-health-check=all", "--warnings=off"];
  const command = ["-m", "schemathesis.cli", "--config-file", file, "run", `${lintel.url}/openapi/full.json`];
  // It leaves its caches in the folder where it runs.
  const run = promisify(execFile)(python, [...command, ...options, ...quietly], { cwd: lintel.dataDir });
  await run.catch(({ stdout, stderr }) => assert.fail(stdout + stderr));
}

test("generated requests meet no server error, and no reply outside its schema", async (t) => {
  const creator = await lintel.creator();
  await fuzz(creator, `--exclude-path-regex=${LEAVING}`);
  assert.equal(expectOk(await creator.api.get("users/profile")).status, "ACTIVE", "the run lost its login");
  await fuzz(await lintel.creator(), `--include-path-regex=${LEAVING}`);

  const requests = lintel.logs.json("edge").filter(({ route }) => route);
  const routesWhere = (isWanted: (status: number) => boolean) =>
    new Set(
      requests
        .filter(({ status }) => isWanted(status))
        .map(({ method, route }) => `${method} ${route.replace("*", "")}`),
    );
  const [tried, succeeded] = [routesWhere(() => true), routesWhere((status) => status < 400)];
  t.diagnostic(`${requests.length} requests; ${succeeded.size} of ${routes.length} operations succeeded at least once`);
  assert.deepEqual(
    routes.filter((route) => !tried.has(route)),
    [],
  );
  assert.ok(succeeded.size > routes.length / 2, "most operations never got past their guards");
});
