import { waitFor } from "../support/index.ts";
import type { Passing } from "../support/tap.ts";
import { drill, sized } from "./drill.ts";

const isBatch = ({ path }: Passing) => path === "/internal/batches";

drill("a batch whose confirmation is lost is sent again, and counts once", { isTapped: true }, async (stage) => {
  const { tap, load, traffic, report } = stage;
  let [applied, lost] = [0, 0];
  const loseEvery = (nth: number) => {
    tap.onReply = (passing, response) => {
      if (!isBatch(passing) || ++applied % nth !== 0) return;
      lost++;
      response.destroy();
    };
  };

  loseEvery(1);
  await traffic(0.3);
  const ids = load.tally.ids.slice(-10);
  const timesApplied = (id: string) =>
    tap.passed.filter((passing) => isBatch(passing) && passing.status === 200 && passing.body.includes(id)).length;
  await waitFor("each batch to be applied twice", () => ids.every((id) => timesApplied(id) >= 2));

  loseEvery(2);
  await traffic(sized(1, 30));
  tap.onReply = undefined;
  report(`The replies to ${lost} of ${applied} batches were lost.`);
});
