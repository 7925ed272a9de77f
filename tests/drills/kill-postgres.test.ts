import assert from "node:assert/strict";
import { drill, serveThroughOutage, sized } from "./drill.ts";

drill("kill -9 of PostgreSQL costs no pageview, and no restart of the origin", { ownPostgres: true }, async (stage) => {
  const { rig, creator, traffic, catchUp, report } = stage;
  const [{ postgres }, originPid] = [rig.stack, rig.origin.pid];
  assert.ok(postgres);
  for (let round = 0; round < sized(1, 3); round++) {
    await postgres.kill();
    await serveThroughOutage(stage, sized(1, 10));
    await postgres.start();
    report(`Caught up ${await catchUp()} after PostgreSQL was back.`);
    await rig.accounts.login(creator);
    await traffic(sized(0.3, 3));
  }
  assert.equal(rig.origin.pid, originPid);
});
