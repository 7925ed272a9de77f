import { href } from "../router.ts";
import { t, textFor } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Problem } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Icon, isIcon } from "../ui/icon.tsx";
import { goToProvider, listProviders } from "./providers.ts";
import { ImpliedTerms } from "./terms.tsx";

export const providerName = (provider: string) => textFor("auth-providers-names", provider) ?? provider;

export function ProviderButtons({ withPhone }: { withPhone?: boolean }) {
  const { value: providers = [], failure, reload } = useLoad(listProviders);
  const problem = <Problem failure={failure} retry={reload} />;
  if (providers.length === 0 && !withPhone) return problem;
  return (
    <>
      <p class="divider">{t("auth-providers-or")}</p>
      {withPhone && (
        <a class="button" href={href("/login/sms")}>
          <Icon name="device-mobile" />
          {t("auth-sms-login-title")}
        </a>
      )}
      {providers.map((provider) => (
        <ActionButton
          key={provider.platform}
          icon={[`brand-${provider.platform}`].find(isIcon)}
          action={() => goToProvider(provider, "login")}
        >
          {t("auth-providers-continue-with", { name: providerName(provider.platform) })}
        </ActionButton>
      ))}
      {problem}
      {providers.length > 0 && <ImpliedTerms />}
    </>
  );
}
