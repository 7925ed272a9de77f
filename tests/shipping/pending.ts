// Work that is under way when a release stops, and that the next one must finish.
import assert from "node:assert/strict";
import pg from "pg";
import type { Credentials } from "../../tools/client/accounts.ts";
import { newPhone } from "../auth/checks.ts";
import { upload } from "../community/members.ts";
import { unzip } from "../privacy/exports.ts";
import { storedFiles } from "../support/images.ts";
import { type Api, expectOk, type Json, type Lintel, waitFor } from "../support/index.ts";

export const JOB_KINDS = ["build_export", "delete_file", "mail", "purge", "sms"];

export interface Pending {
  /** Has asked for an export, and sent a request with each of two idempotency keys. */
  creator: Credentials & { creatorId: string };
  firstReply: Json;
  exportId: string;
  /** Waits for the mail with its link. */
  unconfirmedEmail: string;
  /** Waits for its code. */
  phone: string;
  leaverId: string;
  /** An upload that was never confirmed. */
  abandonedFile: string;
}

const HOLD_JOBS = `CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN NEW.run_at = NEW.run_at + interval '1 hour'; RETURN NEW; END $$;
  CREATE TRIGGER hold BEFORE INSERT ON jobs FOR EACH ROW EXECUTE FUNCTION hold()`;

const BLOCKED = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";

function addLinkOnce(api: Api, creatorId: string, key: "finished" | "unfinished") {
  const link = { title: key, url: "https://example.com/" };
  return api.post(`creators/${creatorId}/links`, link, { headers: { "idempotency-key": key } });
}

async function killOriginDuring(lintel: Lintel, addLink: () => Promise<unknown>): Promise<void> {
  const client = new pg.Client({ connectionString: lintel.databaseUrl });
  await client.connect();
  await client.query("BEGIN; LOCK links IN SHARE MODE");
  const lost = addLink();
  await waitFor("the write to reach the lock", async () => (await lintel.sql(BLOCKED)).length > 0);
  await lintel.origin.kill();
  await Promise.all([lost, client.end()]);
}

/** Its jobs are due in an hour or later. It ends by killing the origin in the middle of a write. */
export async function leaveWorkPending(lintel: Lintel): Promise<Pending> {
  const [creator, leaver, phone] = [await lintel.creator(), await lintel.creator(), newPhone()];
  const { api, email, password, creatorId } = creator;
  await lintel.sql(HOLD_JOBS);
  expectOk(await api.post("auth/send-otp", { phone, purpose: "verify-phone-fan" }));
  expectOk(await leaver.api.post("gdpr/delete"));
  const pending = {
    ...{ creator: { email, password, creatorId }, phone, leaverId: leaver.id },
    firstReply: expectOk(await addLinkOnce(api, creatorId, "finished"), 201),
    exportId: expectOk(await api.post("gdpr/export")).id,
    unconfirmedEmail: (await lintel.accounts.register()).email,
    abandonedFile: (await upload(creator)).documentKey,
  };
  await lintel.sql("DROP FUNCTION hold CASCADE");
  await killOriginDuring(lintel, () => addLinkOnce(api, creatorId, "unfinished"));
  return pending;
}

/** The finished request is answered from its key, and the unfinished one is done now. */
export async function expectRetriesHarmless(lintel: Lintel, { creator, firstReply }: Pending): Promise<void> {
  const { api, creatorId } = await lintel.login(creator);
  const replay = await addLinkOnce(api, creatorId, "finished");
  assert.deepEqual(expectOk(replay, 201), firstReply);
  assert.equal(replay.headers.get("idempotent-replay"), "true");
  const retry = async () => expectOk(await addLinkOnce(api, creatorId, "unfinished"), 201);
  assert.deepEqual(await retry(), await retry());
  const links = await lintel.sql("SELECT title FROM links WHERE title LIKE '%finished' ORDER BY title");
  assert.deepEqual(links, [{ title: "finished" }, { title: "unfinished" }]);
}

export async function expectJobsRun(lintel: Lintel, pending: Pending): Promise<void> {
  const leaver = () => lintel.sql("SELECT FROM users WHERE id = $1", [pending.leaverId]);
  assert.equal((await leaver()).length, 1);
  assert.ok(storedFiles(lintel).includes(pending.abandonedFile));
  const jobs = await lintel.sql("UPDATE jobs SET run_at = $1 RETURNING id", [lintel.now()]);
  await waitFor("the jobs to run", async () => {
    const left = "SELECT kind, last_error FROM jobs WHERE id = ANY($1)";
    assert.deepEqual(await lintel.sql(left, [jobs.map(({ id }) => id)]), []);
    return true;
  });

  await lintel.accounts.verify(pending.unconfirmedEmail);
  assert.match((await lintel.outbox.nextSms(pending.phone)).code, /^\d{6}$/);
  assert.deepEqual(await leaver(), []);
  assert.ok(!storedFiles(lintel).includes(pending.abandonedFile));
  const { api, email } = await lintel.login(pending.creator);
  const { downloadUrl } = expectOk(await api.get(`gdpr/export/${pending.exportId}/download`));
  assert.ok([...(await unzip(lintel, downloadUrl)).values()].some((file) => file.includes(email)));
}
