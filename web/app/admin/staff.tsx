import { SECTIONS } from "../generated/sections.ts";
import { STAFF_MESSAGES } from "../generated/staff-messages.ts";
import { href } from "../router.ts";
import { addMessages, t } from "../texts/catalogue.ts";
import { Empty } from "../ui/feedback.tsx";
import { Icon } from "../ui/icon.tsx";
import { Card, NavLink } from "../ui/layout.tsx";
import { Screen } from "./parts/layout.tsx";
import { CurrentSection, MENU_GROUPS, type Section } from "./section.ts";

addMessages(STAFF_MESSAGES);

type Offered = { offered: { title: string; sections: Section[] }[] };

function SideNav({ offered }: Offered) {
  return (
    <nav class="admin-nav" aria-label={t("admin-menu-title")}>
      {offered.map(({ title, sections }) => (
        <div key={title}>
          <p>{title}</p>
          {sections.map(({ name, icon, title }) => (
            <NavLink key={name} to={`/admin/${name}`} within>
              <Icon name={icon} />
              {t(title)}
            </NavLink>
          ))}
        </div>
      ))}
    </nav>
  );
}

function Menu({ offered }: Offered) {
  return (
    <Screen title={t("admin-menu-title")}>
      {offered.map(({ title, sections }) => (
        <Card key={title} title={title}>
          <div class="admin-menu">
            {sections.map(({ name, icon, title, about }) => (
              <a key={name} class="admin-menu-item" href={href(`/admin/${name}`)}>
                <Icon name={icon} />
                <strong>{t(title)}</strong>
                <span class="hint">{t(about)}</span>
              </a>
            ))}
          </div>
        </Card>
      ))}
    </Screen>
  );
}

function Back({ to, children }: { to: string; children: string }) {
  return (
    <a class={to === "/admin" ? "admin-back to-menu" : "admin-back"} href={href(to)}>
      <Icon name="arrow-left" />
      {children}
    </a>
  );
}

export function Screens({ at, held }: { at: string; held: string[] }) {
  const permitted = SECTIONS.filter(({ needs }) => held.includes(needs)).sort((one, other) => one.order - other.order);
  const offered = MENU_GROUPS.map((group) => ({
    title: t(`admin-menu-groups-${group}`),
    sections: permitted.filter((section) => section.group === group),
  })).filter(({ sections }) => sections.length > 0);
  const [, , name, part = ""] = at.split("/");
  if (!name && offered.length > 0) return <Menu offered={offered} />;

  const section = permitted.find((one) => one.name === name);
  if (!section) {
    return (
      <Screen title={t("admin-menu-title")}>
        <Empty icon="shield">{t("admin-menu-no-such-screen")}</Empty>
      </Screen>
    );
  }
  return (
    <div class="admin">
      <SideNav offered={offered} />
      {part && section.Detail ? (
        <div key={at}>
          <Back to={`/admin/${name}`}>{t(section.title)}</Back>
          <section.Detail id={part} />
        </div>
      ) : (
        <div key={name}>
          <Back to="/admin">{t("admin-menu-title")}</Back>
          <CurrentSection.Provider value={section}>
            <section.Screen part={part} />
          </CurrentSection.Provider>
        </div>
      )}
    </div>
  );
}
