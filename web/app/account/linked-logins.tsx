import { api } from "../api/client.ts";
import type { Profile, Provider } from "../api/types.ts";
import { providerName } from "../auth/provider-buttons.tsx";
import { goToProvider, listProviders } from "../auth/providers.ts";
import { reloadProfile } from "../session.ts";
import { text } from "../texts/index.ts";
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
  if (all.length === 0) return <p class="hint">{text.providers.noneOffered}</p>;
  return (
    <ul class="items">
      {all.map((platform) => {
        const toLink = linked.includes(platform) ? undefined : offered.find((offer) => offer.platform === platform);
        const verb = toLink ? text.providers.link : text.providers.unlink;
        return (
          <li key={platform} class="row spread">
            <div>
              <strong>{providerName(platform)}</strong>
              <p class="hint">{toLink ? text.providers.notLinked : text.providers.isLinked}</p>
            </div>
            <ActionButton
              label={`${verb} ${providerName(platform)}`}
              action={() => (toLink ? goToProvider(toLink, "link") : unlink(platform))}
            >
              {verb}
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
    <Card title={text.providers.title}>
      <Loaded from={providers}>{(offered) => <List offered={offered} linked={linked} />}</Loaded>
    </Card>
  );
}
