// scripts/check-package covers `up` with its defaults. Here it stands behind a proxy, on the operator's PostgreSQL.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runFile } from "../../launcher/stack/data-folder.ts";
import { answers, reachesOrigin } from "../../launcher/stack/probe.ts";
import { descendants, isRunning, signal } from "../../launcher/stack/processes.ts";
import { loadSecrets } from "../../launcher/stack/secrets.ts";
import { listeningPorts } from "../../tools/check-package/sockets.ts";
import { Accounts } from "../../tools/client/accounts.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { startDns } from "../peers/dns.ts";
import { sessionBody, times } from "../support/beacons.ts";
import { closeAnalyticsDatabase } from "../support/databases.ts";
import { uploadImage } from "../support/images.ts";
import { Api, expectOk, freshAddress, waitFor } from "../support/index.ts";
import { blankLintel } from "./blank.ts";
import { operator } from "./operator.ts";

const PUBLIC_URL = "https://links.example.test";

const database = await blankLintel();
const { lintel, dataDir, port } = await operator();
const service = {
  DATABASE_URL: database.databaseUrl,
  LINTEL_PUBLIC_URL: PUBLIC_URL,
  LINTEL_CLIENT_IP_HEADER: "x-forwarded-for",
  LINTEL_LOG_REQUESTS: "all",
  LINTEL_DNS_SERVER: await startDns({ "example.com": { mx: "mail.example.com" } }),
};
await lintel.start("up", service);
const api = new Api(`http://localhost:${port}`);
const accounts = new Accounts(api, new Outbox(dataDir));

test("it prints the public URL and the admin's link, and starts no PostgreSQL and no public port", () => {
  assert.ok(lintel.output.includes(`Lintel is running at ${PUBLIC_URL}\n`));
  assert.ok(lintel.output.includes(`${PUBLIC_URL}/app/setup?token=`));
  assert.doesNotMatch(lintel.output, /logins last only/);
  assert.ok(!existsSync(join(dataDir, "postgres")));
  const { open, loopback } = listeningPorts(lintel.pid);
  assert.deepEqual([open, loopback.includes(port)], [[], true]);
});

test("the proxy is believed about the address and the scheme, and the edge gets its variables", async () => {
  const statuses = async (address: () => string) => {
    const send = () => api.post("analytics/session", sessionBody(), { headers: { "x-forwarded-for": address() } });
    return new Set((await times(21, send)).map(({ status }) => status));
  };
  assert.deepEqual(await statuses(freshAddress), new Set([200]));
  assert.deepEqual(await statuses(() => `${freshAddress()}, 192.0.2.1`), new Set([200, 429]));
  const { headers } = await api.get("/health", { headers: { "x-forwarded-proto": "https" } });
  assert.match(headers.get("strict-transport-security") ?? "", /max-age/);
  await waitFor("the edge to log a beacon", () => /^edge .*analytics\/session/m.test(lintel.output));
});

test("an address must take mail, unlike under scripts/dev", async () => {
  await assert.rejects(accounts.register({ email: "ana@nowhere.example.net" }), /answered 400/);
  await accounts.register({ email: "ana@example.com" });
});

test("a part that is killed comes back", async () => {
  for (const part of ["origin", "edge"]) {
    signal(Number(readFileSync(runFile(dataDir, `${part}.pid`), "utf8")), "SIGKILL");
    await waitFor(`the ${part} to be back`, () => lintel.output.includes(`lintel: ${part} is back`));
  }
  await waitFor("the stack to be ready", () => answers(`http://127.0.0.1:${port}/ready`));
});

test("a part comes back each time, with a warning, though its pid cannot be recorded", async () => {
  // Where the record is drafted. Like a full disk, this stops root too.
  const obstacle = runFile(dataDir, "origin.pid.draft");
  mkdirSync(obstacle);
  for (let round = 0; round < 2; round++) {
    const origin = descendants(lintel.pid).find(({ name }) => name.endsWith("lintel"));
    assert.ok(origin);
    lintel.output = "";
    signal(origin.pid, "SIGKILL");
    await waitFor("the origin to be back", () => lintel.output.includes("lintel: origin is back"));
    assert.match(lintel.output, /the pid of origin could not be recorded/);
  }
  rmdirSync(obstacle);
});

test("commands reach it from a shell without its variables, while it runs and after SIGTERM", async () => {
  await lintel.read(["settings", "set", "bio.max_links", "7"]);
  const processes = descendants(lintel.pid);
  assert.equal(await lintel.stop(), 0);
  await waitFor("its processes to end", () => !processes.some(isRunning));
  assert.equal(await lintel.read(["settings", "get", "bio.max_links"]), "7\n");
  assert.ok((await lintel.read(["admin", "setup-link"])).startsWith(PUBLIC_URL));
});

test("it starts, and takes sign-ups, while the analytics database is down", async () => {
  const reopen = await closeAnalyticsDatabase(database.databaseUrl);
  const started = lintel.start("up", service);
  try {
    await waitFor("the origin", () => reachesOrigin(`http://127.0.0.1:${port}`));
    await accounts.register({ email: "bo@example.com" });
  } finally {
    await reopen();
    await started;
    await lintel.stop();
  }
});

test("uploaded avatars follow a new public URL; with none set, it says where logins last", async () => {
  await lintel.start("up", service);
  const [owner, other] = [
    await accounts.user({ email: "cy@example.com" }),
    await accounts.user({ email: "di@example.com" }),
  ];
  const [uploaded, foreign] = [await uploadImage(owner), "https://images.example.com/di.png"];
  expectOk(await owner.api.patch("users/avatar", { avatarUrl: uploaded }));
  expectOk(await other.api.patch("users/avatar", { avatarUrl: foreign }));
  await lintel.stop();

  await lintel.start("up", { ...service, LINTEL_PUBLIC_URL: undefined, LINTEL_HOST: undefined });
  const { output } = lintel;
  await lintel.stop();
  assert.match(output, /^It listens on all addresses, but logins last only at that URL.*LINTEL_PUBLIC_URL/m);
  assert.deepEqual(await database.sql("SELECT avatar_url FROM users WHERE avatar_url IS NOT NULL ORDER BY email"), [
    { avatar_url: `http://localhost:${port}${new URL(uploaded).pathname}` },
    { avatar_url: foreign },
  ]);
});

test("`serve` with the operator's own variables runs the origin alone", async () => {
  const { edge, hash, encryptionKeys } = loadSecrets(dataDir);
  const secrets = { LINTEL_EDGE_SECRET: edge, LINTEL_HASH_SECRET: hash, LINTEL_ENCRYPTION_KEYS: encryptionKeys };
  const alone = await operator({ ...service, ...secrets });
  const forgotten = await alone.lintel.run(["serve"], { LINTEL_HASH_SECRET: undefined });
  assert.deepEqual([forgotten.code, forgotten.stderr], [1, "lintel: LINTEL_HASH_SECRET is not set\n"]);

  await alone.lintel.start("serve", { LINTEL_ORIGIN_LISTEN: `127.0.0.1:${alone.port}` });
  await waitFor("the origin to be ready", () => answers(`http://127.0.0.1:${alone.port}/ready`));
  assert.deepEqual(listeningPorts(alone.lintel.pid), { open: [], loopback: [alone.port] });
  assert.ok(!existsSync(join(alone.dataDir, "secrets.json")));
  assert.equal(await alone.lintel.stop(), 0);
});

test("a bad variable of the origin's, or a bad stored setting, stops the start with its name", async () => {
  const refusal = async (env: object) => {
    const { code, stderr } = await lintel.run(["up"], { ...service, ...env });
    assert.equal(code, 1);
    return stderr;
  };
  assert.match(await refusal({ LINTEL_ANALYTICS_DB_CONNECTIONS: "0" }), /LINTEL_ANALYTICS_DB_CONNECTIONS must be/);
  assert.match(await refusal({ LINTEL_MX_CHECK: "maybe" }), /LINTEL_MX_CHECK is not valid/);
  await database.sql("UPDATE settings SET value = '0' WHERE key = 'bio.max_links'");
  assert.match(await refusal({}), /bio\.max_links/);
  await lintel.read(["settings", "reset", "bio.max_links"]);
  await lintel.start("up", service);
});
