import { api, data } from "../api/client.ts";
import { date, whole, withoutScheme } from "../format.ts";
import { text } from "../texts/index.ts";
import { CopyButton } from "../ui/buttons.tsx";
import { Empty, Loaded } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";

const words = text.referrals;

async function loadReferrals() {
  // The first request makes the link, which the second then counts for.
  const { code } = await data(api.GET("/api/v1/referral/link"));
  const dashboard = await data(api.GET("/api/v1/referral/dashboard"));
  return { ...dashboard, url: `${location.origin}/ref/${code}` };
}

export function Referrals() {
  const referrals = useLoad(loadReferrals);
  return (
    <Loaded from={referrals}>
      {({ url, link, rewards, totalEarnings }) => (
        <div class="stack">
          <Card title={words.link} about={words.about}>
            <p class="address">{withoutScheme(url)}</p>
            <div class="row">
              <CopyButton value={url}>{text.share.copy}</CopyButton>
            </div>
            <dl class="figures four">
              {[
                [words.clicks, whole(link?.clicks ?? 0)],
                [words.signups, whole(link?.signups ?? 0)],
                [words.conversions, whole(link?.conversions ?? 0)],
                [words.earned, totalEarnings],
              ].map(([name, value]) => (
                <div key={name}>
                  <dt>{name}</dt>
                  <dd>
                    <strong>{value}</strong>
                  </dd>
                </div>
              ))}
            </dl>
          </Card>
          <Card title={words.rewards}>
            {rewards.length === 0 ? (
              <Empty icon="user">{words.noRewards}</Empty>
            ) : (
              <ul class="items">
                {rewards.map(({ id, triggerType, amount, createdAt }) => (
                  <li key={id} class="row spread">
                    <div>
                      <strong>{words.triggers[triggerType] ?? triggerType}</strong>
                      <p class="hint">{date(createdAt)}</p>
                    </div>
                    {amount}
                  </li>
                ))}
              </ul>
            )}
          </Card>
        </div>
      )}
    </Loaded>
  );
}
