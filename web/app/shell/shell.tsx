import type { ComponentChildren } from "preact";
import { workspace } from "../team/workspace.ts";
import { t } from "../texts/catalogue.ts";
import { Icon } from "../ui/icon.tsx";
import { Brand, NavLink } from "../ui/layout.tsx";
import { Announcements } from "./announcements.tsx";
import { type NavigationEntry, offered } from "./declarations.ts";

/** The fragment tells the page's tracker to leave this browser out from now on. */
export function ViewPageLink({ url, children }: { url: string; children: ComponentChildren }) {
  return (
    <a class="button" href={`${url}#lintel-ignore`} target="_blank" rel="noopener" title={t("shell-not-counted")}>
      <Icon name="external-link" />
      {children}
    </a>
  );
}

export function Shell({ navigation, children }: { navigation: NavigationEntry[]; children: ComponentChildren }) {
  return (
    <div class="shell">
      <header class="top-bar">
        <Brand />
        <nav class="main-nav" aria-label={t("shell-navigation")}>
          {offered(navigation).map(({ to, icon, label }) => (
            <NavLink key={to} to={to} within>
              <Icon name={icon} />
              {t(label)}
            </NavLink>
          ))}
        </nav>
        {workspace.value && !workspace.value.isOffline && (
          <ViewPageLink url={workspace.value.url}>{t("shell-view-page")}</ViewPageLink>
        )}
      </header>
      <main class="stack">
        <Announcements />
        {children}
      </main>
    </div>
  );
}
