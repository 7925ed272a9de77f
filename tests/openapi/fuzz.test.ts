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
import { addLink, BROWSER_UA, type Creator, expectOk, startLintel, type User } from "../support/index.ts";
import { operationsOf } from "./operations.ts";

const { LINTEL_FUZZ_EXAMPLES: examples, LINTEL_FUZZ_SEED: seed = "1" } = process.env;
const DEPTH = examples
  ? ["--phases=coverage,fuzzing", `--max-examples=${examples}`]
  : ["--phases=fuzzing", "--max-examples=8"];
const CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";
/** These can end or narrow the caller's login, so they run apart, as someone else. */
const LEAVING = "/v1/(tx|(auth|users|gdpr)/(deactivate|reactivate|delete|logout|logout-all))$";
const STAFF = "/v1/admin/";
const SHARES_A_LIMIT = /^POST .*\/(heartbeat|leave|otp\/request)$|shared\/analytics\/(?!overview)/;

const python = pythonWith("schemathesis");
let routes: string[] = [];
const lintel = await startLintel({
  edgeVars: { LINTEL_LOG_REQUESTS: "all" },
  settings: { "auth.access_token_ttl_seconds": 86_400, "bio.max_links": 100 },
  async beforeEdge(lintel) {
    routes = [...operationsOf(JSON.parse((await lintel.cli(["openapi"])).stdout)).keys()];
    const limited = routes.filter((route) => !SHARES_A_LIMIT.test(route));
    const raised = limited.map((route) => [route.replace("{path}", "{*path}"), { limit: 100_000, windowSeconds: 60 }]);
    await lintel.setSetting("rate_limits", Object.fromEntries(raised));
  },
});

/** Real ids for the paths, so that requests get past the 403s and 404s. */
async function idsFor(creator: Creator): Promise<string> {
  const neighbour = await lintel.creator();
  await addLink(neighbour, { url: "https://youtu.be/dQw4w9WgXcQ" });
  expectOk(await neighbour.api.patch(`creators/${neighbour.creatorId}/bio`, { embedEnabled: true }));
  const { token } = expectOk(await creator.api.post(`creators/${creator.creatorId}/shares`, {}), 201);
  const group = expectOk(await creator.api.post("groups", { groupName: "Band" }), 201);
  return `
    [parameters]
    "header.X-Share-Token" = "${token}"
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

    [[operations]]
    include-path-regex = "/groups/"
    parameters = { "path.id" = "${group.id}" }
  `;
}

async function staffIdsFor({ api }: User): Promise<string> {
  const made = async (path: string, body: object) => expectOk(await api.post(`admin/${path}`, body), 201).id;
  const ids = {
    users: (await lintel.user()).id,
    coupons: await made("coupons", { code: "SPRING", type: "FIXED", value: 5 }),
    announcements: await made("announcements", { title: "News", content: "Soon", type: "info" }),
  };
  const blocks = Object.entries(ids).map(
    ([path, id]) => `
    [[operations]]
    include-path-regex = "/admin/${path}/"
    parameters = { "path.id" = "${id}" }`,
  );
  return blocks.join("\n");
}

async function fuzz(user: User, ids: string, filter: string, extraHeader = ""): Promise<void> {
  const file = join(lintel.dataDir, `${user.id}.toml`);
  const caller = `Authorization = "Bearer ${user.token}", User-Agent = "${BROWSER_UA}", cf-connecting-ip = "192.0.2.1"`;
  writeFileSync(file, `headers = { ${caller}${extraHeader} }\n${ids}`);
  const options = [`--checks=${CHECKS}`, `--seed=${seed}`, ...DEPTH, filter, "--max-redirects=0", "--no-color"];
  const quietly = ["--generation-database=none", "--suppress-health-check=all", "--warnings=off"];
  const command = ["-m", "schemathesis.cli", "--config-file", file, "run", `${lintel.url}/openapi/full.json`];
  // It leaves its caches in the folder where it runs.
  const run = promisify(execFile)(python, [...command, ...options, ...quietly], { cwd: lintel.dataDir });
  await run.catch(({ stdout, stderr }) => assert.fail(stdout + stderr));
}

test("generated requests meet no server error, and no reply outside its schema", async (t) => {
  const [creator, leaver, admin] = [await lintel.creator(), await lintel.creator(), await lintel.admin()];
  await Promise.all([
    fuzz(creator, await idsFor(creator), `--exclude-path-regex=${LEAVING}|${STAFF}`),
    // With a stale version no generated setting takes effect, so none can switch on an outside provider.
    fuzz(admin, await staffIdsFor(admin), `--include-path-regex=${STAFF}`, ', If-Match = "0"').then(() =>
      fuzz(leaver, "", `--include-path-regex=${LEAVING}`),
    ),
  ]);
  assert.equal(expectOk(await creator.api.get("users/profile")).status, "ACTIVE", "the run lost its login");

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
