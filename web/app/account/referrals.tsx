import { api, data } from "../api/client.ts";
import { date, whole, withoutScheme } from "../format.ts";
import { t, textFor } from "../texts/catalogue.ts";
import { CopyButton } from "../ui/buttons.tsx";
import { Empty, Loaded } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";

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
          <Card title={t("account-referrals-link")} about={t("account-referrals-about")}>
            <p class="address">{withoutScheme(url)}</p>
            <div class="row">
              <CopyButton value={url}>{t("editor-share-copy")}</CopyButton>
            </div>
            <dl class="figures four">
              {[
                [t("account-referrals-clicks"), whole(link?.clicks ?? 0)],
                [t("account-referrals-signups"), whole(link?.signups ?? 0)],
                [t("account-referrals-conversions"), whole(link?.conversions ?? 0)],
                [t("account-referrals-earned"), totalEarnings],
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
          <Card title={t("account-referrals-rewards")}>
            {rewards.length === 0 ? (
              <Empty icon="user">{t("account-referrals-no-rewards")}</Empty>
            ) : (
              <ul class="items">
                {rewards.map(({ id, triggerType, amount, createdAt }) => (
                  <li key={id} class="row spread">
                    <div>
                      <strong>{textFor("account-referrals-triggers", triggerType) ?? triggerType}</strong>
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
