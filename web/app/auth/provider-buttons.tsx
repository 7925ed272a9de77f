import { platform } from "../session.ts";
import { text } from "../texts/index.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Problem } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { ICON_NAMES } from "../ui/icon-names.ts";
import { goToProvider, listProviders } from "./providers.ts";

export const providerName = (provider: string) => text.providers.names[provider] ?? provider;

function Document({ url, children }: { url?: string | null; children: string }) {
  if (!url) return <>{children}</>;
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

export function Terms() {
  return (
    <>
      <Document url={platform.value?.termsUrl}>{text.signUp.terms}</Document> {text.signUp.and}{" "}
      <Document url={platform.value?.privacyUrl}>{text.signUp.privacy}</Document>
    </>
  );
}

export function ProviderButtons() {
  const { value: providers, failure, reload } = useLoad(listProviders);
  if (!providers?.length) return <Problem failure={failure} retry={reload} />;
  return (
    <>
      <p class="divider">{text.providers.or}</p>
      {providers.map((provider) => (
        <ActionButton
          key={provider.platform}
          icon={ICON_NAMES.find((name) => name === `brand-${provider.platform}`)}
          action={() => goToProvider(provider, "login")}
        >
          {text.providers.continueWith(providerName(provider.platform))}
        </ActionButton>
      ))}
      <p class="aside hint">
        {text.providers.implies} <Terms />.
      </p>
    </>
  );
}
