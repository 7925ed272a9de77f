import assert from "node:assert/strict";
import { median } from "../../tools/bench/figures.ts";
import { closeAnalyticsDatabase } from "../support/databases.ts";
import { expectError, expectOk, waitFor } from "../support/index.ts";
import { drill, serveThroughOutage, sized } from "./drill.ts";

drill("logins go on while the analytics database is down, though the origin restarts", {}, async (stage) => {
  const { rig, creator, catchUp, report } = stage;
  const reopen = await closeAnalyticsDatabase(rig.stack.originEnv.DATABASE_URL ?? "");
  const expectLoginsAlone = async () => {
    await rig.accounts.login(creator);
    assert.deepEqual(expectError(await rig.api.get("/ready"), 503).details, { main: true, analytics: false });
  };
  await expectLoginsAlone();

  await rig.origin.kill();
  const restarted = rig.origin.start();
  await waitFor("the origin to serve", async () => (await rig.api.get("public/platform")).status === 200);
  await expectLoginsAlone();

  let isOver = false;
  const logInAgainAndAgain = async () => {
    const times: number[] = [];
    while (!isOver) {
      const started = performance.now();
      const { api } = await rig.accounts.login(creator);
      times.push(performance.now() - started);
      assert.equal(expectOk(await api.get("users/profile")).id, creator.id);
      await stage.traffic(0.2);
    }
    return times;
  };
  const outage = serveThroughOutage(stage, sized(1, 30)).finally(() => {
    isOver = true;
  });
  const [times] = await Promise.all([logInAgainAndAgain(), outage, rig.accounts.user()]);
  report(`A sign-up and ${times.length} logins succeeded meanwhile, in a median of ${median(times).toFixed(0)} ms.`);

  await reopen();
  report(`Caught up ${await catchUp()} after the database was back.`);
  await restarted;
  expectOk(await rig.api.get("/ready"));
});
