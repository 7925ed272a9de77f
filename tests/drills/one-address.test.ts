import assert from "node:assert/strict";
import { test } from "node:test";
import { acknowledged, times } from "../support/beacons.ts";
import { uploadImage } from "../support/images.ts";
import { addLink, expectOk, freshAddress, loadPage, startLintel, waitForOverview } from "../support/index.ts";

const PEOPLE = 300;
/** A room's worth of them act at the same moment. */
const AT_ONCE = 60;

test("300 people behind one address load, click, log in and refresh, and only a guesser is refused", async (t) => {
  const lintel = await startLintel();
  const shared = lintel.api.with({ address: freshAddress() });
  const [creator, victim] = [await lintel.creator(), await lintel.user()];
  const [linkId, avatarUrl] = [await addLink(creator), await uploadImage(creator)];
  expectOk(await creator.api.patch("users/avatar", { avatarUrl }));
  const app = await lintel.api.get("/app");
  const files = [...app.text.matchAll(/"(\/app\/assets\/[^"]+)"/g)].map(([, path = ""]) => path);
  assert.ok(files.length > 0);

  async function attend(index: number): Promise<void> {
    const [{ email, password }, api] = [await lintel.user(), shared.with({ cookies: new Map() })];
    const stamp = await loadPage(api, creator.username);
    for (const path of [new URL(avatarUrl).pathname, "/app", ...files]) {
      assert.equal((await api.get(path)).status, 200, path);
    }
    await acknowledged(api, "hit", stamp);
    await acknowledged(api, "hit", { ...stamp, linkClicked: linkId });
    assert.equal((await api.post("auth/renew", {})).status, 401);
    for (const path of ["public/platform", "app/providers", "app/announcements"]) expectOk(await api.get(path));
    if (index % 10 === 0) assert.equal((await api.post("auth/login", { email, password: "a typo" })).status, 401);
    expectOk(await api.post("auth/login", { email, password }));
    expectOk(await api.post("auth/refresh", {}));
    const { accessToken } = expectOk(await api.post("auth/renew", {}));
    expectOk(await api.get("app/me", { token: accessToken }));
  }
  async function guessesUntilRefused(emailOf: (count: number) => string): Promise<number> {
    for (let count = 0; count < 1_000; count++) {
      const reply = await shared.post("auth/login", { email: emailOf(count), password: `guess ${count}` });
      if (reply.status === 429) return count;
    }
    assert.fail("the guesser was never refused");
  }

  const crowd = times(AT_ONCE, async (seat) => {
    for (let index = seat; index < PEOPLE; index += AT_ONCE) await attend(index);
  });
  const [, atOneAccount] = await Promise.all([crowd, guessesUntilRefused(() => victim.email)]);
  assert.equal(atOneAccount, 20);
  await waitForOverview(creator, { views: PEOPLE, clicks: PEOPLE });

  const atMany = await guessesUntilRefused((count) => `someone${count}@example.com`);
  assert.equal(PEOPLE / 10 + atOneAccount + atMany, 100);
  t.diagnostic(`None was refused. A guesser had ${atOneAccount} tries at one account, and then ${atMany} at others.`);
});
