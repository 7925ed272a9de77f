import { drill, secondsSince, sized } from "./drill.ts";

drill("kill -9 of workerd costs no acknowledged pageview", { mayRefuse: true }, async (stage) => {
  const { rig, load, traffic, catchUp, report } = stage;
  for (let round = 0; round < sized(1, 5); round++) {
    const killedAt = Date.now();
    await rig.edge.kill();
    await rig.edge.start();
    report(`Serving again ${secondsSince(killedAt)} after the kill.`);
    await traffic(sized(1, 5));
  }

  // The last time, no beacon comes afterwards to wake the shards.
  await rig.edge.kill();
  await load.stop();
  await rig.edge.start();
  report(`With no traffic, the spools drained ${await catchUp()} after workerd was back.`);
});
