import type { ComponentChildren } from "preact";
import { creator } from "../session.ts";
import { text } from "../texts/index.ts";
import { Icon } from "../ui/icon.tsx";
import { Brand, NavLink } from "../ui/layout.tsx";
import { Announcements } from "./announcements.tsx";

const TABS = [
  { to: "/", icon: "link", label: text.links.title },
  { to: "/design", icon: "palette", label: text.design.title },
  { to: "/share", icon: "share", label: text.share.title },
  { to: "/analytics", icon: "chart-bar", label: text.dashboard.title },
  { to: "/account", icon: "user", label: text.account.title },
] as const;

/** The fragment tells the page's tracker to leave this browser out from now on. */
export function ViewPageLink({ url, children }: { url: string; children: ComponentChildren }) {
  return (
    <a class="button" href={`${url}#lintel-ignore`} target="_blank" rel="noopener" title={text.shell.notCounted}>
      <Icon name="external-link" />
      {children}
    </a>
  );
}

export function Shell({ children }: { children: ComponentChildren }) {
  return (
    <div class="shell">
      <header class="top-bar">
        <Brand />
        <nav class="main-nav" aria-label={text.shell.navigation}>
          {TABS.map(({ to, icon, label }) => (
            <NavLink key={to} to={to} within>
              <Icon name={icon} />
              {label}
            </NavLink>
          ))}
        </nav>
        {creator.value && <ViewPageLink url={creator.value.url}>{text.shell.viewPage}</ViewPageLink>}
      </header>
      <main class="stack">
        <Announcements />
        {children}
      </main>
    </div>
  );
}
