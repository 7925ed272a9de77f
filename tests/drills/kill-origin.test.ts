import { drill, serveThroughOutage, sized } from "./drill.ts";

drill("kill -9 of the origin costs no pageview", {}, async (stage) => {
  const { rig, traffic, catchUp, report } = stage;
  for (let round = 0; round < sized(1, 3); round++) {
    await rig.origin.kill();
    await serveThroughOutage(stage, sized(1, 10));
    await rig.origin.start();
    report(`Caught up ${await catchUp()} after the origin was back.`);
    await traffic(sized(0.3, 3));
  }
});
