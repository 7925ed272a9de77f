import { api } from "../api/client.ts";
import type { Profile, Provider } from "../api/types.ts";
import { providerName } from "../auth/provider-buttons.tsx";
import { goToProvider, listProviders } from "../auth/providers.ts";
import { reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Loaded } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";

async function unlink(provider: string) {
  await api.DELETE("/api/v1/auth/oauth/unlink/{provider}", { params: { path: { provider } } });
  await reloadProfile();
}

function List({ offered, linked }: { offered: Provider[]; linked: string[] }) {
  // A provider that has since been switched off can still be unlinked.
  const all = [...new Set([...offered.map(({ platform }) => platform), ...linked])];
  if (all.length === 0) return <p class="hint">{t("auth-providers-none-offered")}</p>;
  return (
    <ul class="items">
      {all.map((platform) => {
        const toLink = linked.includes(platform) ? undefined : offered.find((offer) => offer.platform === platform);
        const name = providerName(platform);
        return (
          <li key={platform} class="row spread">
            <div>
              <strong>{name}</strong>
              <p class="hint">{t(toLink ? "auth-providers-not-linked" : "auth-providers-is-linked")}</p>
            </div>
            <ActionButton
              label={t(toLink ? "auth-providers-link-one" : "auth-providers-unlink-one", { name })}
              action={() => (toLink ? goToProvider(toLink, "link") : unlink(platform))}
            >
              {t(toLink ? "auth-providers-link" : "auth-providers-unlink")}
            </ActionButton>
          </li>
        );
      })}
    </ul>
  );
}

export function LinkedLogins({ profile }: { profile: Profile }) {
  const providers = useLoad(listProviders);
  const linked = profile.socialAccounts.map(({ platform }) => platform.toLowerCase());
  return (
    <Card title={t("auth-providers-title")}>
      <Loaded from={providers}>{(offered) => <List offered={offered} linked={linked} />}</Loaded>
    </Card>
  );
}
