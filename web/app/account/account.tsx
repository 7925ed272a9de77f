import type { Profile } from "../api/types.ts";
import { logOut } from "../session.ts";
import { type AccountTab, offered } from "../shell/declarations.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { NavLink, Title } from "../ui/layout.tsx";

export function Account({ at, profile, tabs }: { at: string; profile: Profile; tabs: AccountTab[] }) {
  return (
    <div class="narrow stack">
      <div class="row spread">
        <Title>{t("account-title")}</Title>
        <ActionButton icon="logout" action={logOut}>
          {t("auth-log-out")}
        </ActionButton>
      </div>
      <nav class="tabs wrapping" aria-label={t("account-title")}>
        {offered(tabs).map(({ to, label }) => (
          <NavLink key={to} to={to}>
            {t(label)}
          </NavLink>
        ))}
      </nav>
      {tabs
        .find(({ to }) => to === at)
        ?.cards.map((Card) => (
          <Card profile={profile} />
        ))}
    </div>
  );
}
