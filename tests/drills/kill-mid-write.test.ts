import assert from "node:assert/strict";
import { test } from "node:test";
import { expectOk, startLintel, waitFor } from "../support/index.ts";

const lintel = await startLintel();

// A commit that has added a link then takes until the test lets it go, which is after its origin has been killed.
const SLOW_COMMIT = `
  CREATE TABLE released ();
  CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    WHILE NOT EXISTS (SELECT FROM released) LOOP PERFORM pg_sleep(0.02); END LOOP;
    RETURN NULL;
  END $$;
  CREATE CONSTRAINT TRIGGER hold AFTER INSERT ON links INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION hold()`;

const HELD = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'";

test("a write that commits as its origin is killed is not done again by the retry", async () => {
  const { api, creatorId } = await lintel.creator();
  const link = { title: "Shop", url: "https://example.com/shop" };
  const add = () => api.post(`creators/${creatorId}/links`, link, { headers: { "idempotency-key": "once" } });
  await lintel.sql(SLOW_COMMIT);

  const first = add();
  await waitFor("the commit to begin", async () => (await lintel.sql(HELD)).length === 1);
  await lintel.origin.kill();
  assert.ok((await first).status >= 500);
  await lintel.sql("INSERT INTO released DEFAULT VALUES");
  await lintel.origin.start();

  const retry = await add();
  assert.deepEqual(await lintel.sql("SELECT id FROM links"), [{ id: expectOk(retry, 201).id }]);
  assert.equal(retry.headers.get("idempotent-replay"), "true");
});
