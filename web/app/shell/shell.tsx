import type { ComponentChildren } from "preact";
import { isStaff } from "../admin/admin.tsx";
import { workspace } from "../team/workspace.ts";
import { text } from "../texts/index.ts";
import { Icon } from "../ui/icon.tsx";
import { Brand, NavLink } from "../ui/layout.tsx";
import { Announcements } from "./announcements.tsx";

function tabsFor() {
  const { canEdit = true, canReadReports = true } = workspace.value ?? {};
  const tabs = [
    { to: "/", icon: "link", label: text.links.title, isOffered: canEdit },
    { to: "/design", icon: "palette", label: text.design.title, isOffered: canEdit },
    { to: "/share", icon: "share", label: text.share.title, isOffered: canEdit },
    { to: "/analytics", icon: "chart-bar", label: text.dashboard.title, isOffered: canReadReports },
    { to: "/people", icon: "users", label: text.shell.people, isOffered: true },
    { to: "/account", icon: "user", label: text.account.title, isOffered: true },
    { to: "/admin", icon: "shield", label: text.shell.admin, isOffered: isStaff() },
  ] as const;
  return tabs.filter(({ isOffered }) => isOffered);
}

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
          {tabsFor().map(({ to, icon, label }) => (
            <NavLink key={to} to={to} within>
              <Icon name={icon} />
              {label}
            </NavLink>
          ))}
        </nav>
        {workspace.value && !workspace.value.isOffline && (
          <ViewPageLink url={workspace.value.url}>{text.shell.viewPage}</ViewPageLink>
        )}
      </header>
      <main class="stack">
        <Announcements />
        {children}
      </main>
    </div>
  );
}
