import { href } from "../router.ts";
import { menu } from "../texts/admin-menu.ts";
import { Empty } from "../ui/feedback.tsx";
import { Icon } from "../ui/icon.tsx";
import { Card, NavLink } from "../ui/layout.tsx";
import { Screen } from "./parts/layout.tsx";
import { MENU } from "./sections.ts";

type Offered = { offered: typeof MENU };

function SideNav({ offered }: Offered) {
  return (
    <nav class="admin-nav" aria-label={menu.title}>
      {offered.map(({ title, sections }) => (
        <div key={title}>
          <p>{title}</p>
          {sections.map(({ name, icon }) => (
            <NavLink key={name} to={`/admin/${name}`} within>
              <Icon name={icon} />
              {menu.sections[name].title}
            </NavLink>
          ))}
        </div>
      ))}
    </nav>
  );
}

function Menu({ offered }: Offered) {
  return (
    <Screen title={menu.title}>
      {offered.map(({ title, sections }) => (
        <Card key={title} title={title}>
          <div class="admin-menu">
            {sections.map(({ name, icon }) => (
              <a key={name} class="admin-menu-item" href={href(`/admin/${name}`)}>
                <Icon name={icon} />
                <strong>{menu.sections[name].title}</strong>
                <span class="hint">{menu.sections[name].about}</span>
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
  const offered = MENU.map(({ title, sections }) => ({
    title,
    sections: sections.filter(({ needs }) => held.includes(needs)),
  })).filter(({ sections }) => sections.length > 0);
  const [, , name, part = ""] = at.split("/");
  if (!name && offered.length > 0) return <Menu offered={offered} />;

  const section = offered.flatMap(({ sections }) => sections).find((one) => one.name === name);
  if (!section) {
    return (
      <Screen title={menu.title}>
        <Empty icon="shield">{menu.noSuchScreen}</Empty>
      </Screen>
    );
  }
  return (
    <div class="admin">
      <SideNav offered={offered} />
      {part && section.Detail ? (
        <div key={at}>
          <Back to={`/admin/${name}`}>{menu.sections[section.name].title}</Back>
          <section.Detail id={part} />
        </div>
      ) : (
        <div key={name}>
          <Back to="/admin">{menu.title}</Back>
          <section.Screen part={part} />
        </div>
      )}
    </div>
  );
}
