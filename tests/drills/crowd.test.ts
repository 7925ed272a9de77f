import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { times } from "../support/beacons.ts";
import { loadPage } from "../support/index.ts";
import { drill, secondsSince, sized } from "./drill.ts";

const VISITORS = sized(300, 1_000);
const HANDFUL = 5;
/** So that the crowd arrives while the page is being rendered, and not after. */
const RENDER_MS = 1_000;

drill("a crowd at an uncached page costs the origin a handful of renders", { isTapped: true }, async (stage) => {
  const { rig, tap, report } = stage;
  for (let round = 0; round < sized(1, 3); round++) {
    const { username, bioPageId } = await rig.accounts.creator();
    const isRender = ({ path }: { path: string }) => path.endsWith(`/pages/${username}`);
    assert.deepEqual(tap.passed.filter(isRender), [], "the page is cached already");
    tap.onReply = (passing) => isRender(passing) && sleep(RENDER_MS);

    const since = Date.now();
    const stamps = await times(VISITORS, (index) => loadPage(rig.api, `${username}?fbclid=${index}`));
    assert.ok(stamps.every((stamp) => stamp.bioPageId === bioPageId));
    const renders = tap.passed.filter(isRender).length;
    assert.ok(renders >= 1 && renders <= HANDFUL, `${renders} renders`);
    report(`${VISITORS} visitors at once were served in ${secondsSince(since)}. Renders: ${renders}.`);
  }
});
