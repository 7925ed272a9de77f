import { type ComponentChildren, Fragment } from "preact";
import { href } from "../../router.ts";
import { can } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { Title } from "../../ui/layout.tsx";

export interface ScreenProps {
  title: string;
  about?: ComponentChildren;
  /** Shown opposite the title. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Screen({ title, about, actions, children }: ScreenProps) {
  return (
    <div class="stack">
      <div>
        <div class="row spread admin-title">
          <Title>{title}</Title>
          {actions && <div class="row">{actions}</div>}
        </div>
        {about && <p class="about">{about}</p>}
      </div>
      {children}
    </div>
  );
}

export type Tone = "good" | "warn" | "bad";

export function Badge({ tone, children }: { tone?: Tone; children: ComponentChildren }) {
  return <span class={`badge ${tone ?? ""}`}>{children}</span>;
}

interface RowProps {
  title: ComponentChildren;
  badges?: ComponentChildren;
  /** Small print, joined by dots. Empty ones are left out. */
  facts?: ComponentChildren[];
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Row({ title, badges, facts = [], actions, children }: RowProps) {
  return (
    <li class="admin-row">
      <div>
        <div class="row admin-tags">
          <strong>{title}</strong>
          {badges}
        </div>
        <p class="hint">
          {facts.filter(Boolean).map((fact, index) => (
            <Fragment key={index}>
              {index > 0 && " · "}
              {fact}
            </Fragment>
          ))}
        </p>
        {children}
      </div>
      {actions && <div class="row">{actions}</div>}
    </li>
  );
}

/** Names and their values. Empty ones are left out. */
export function Facts({ of }: { of: [name: string, value: ComponentChildren][] }) {
  return (
    <dl class="admin-facts">
      {of.map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export interface Someone {
  id: string;
  username?: string | null;
  displayName?: string | null;
  email?: string | null;
}

export const nameOf = ({ id, username, email, displayName }: Someone) => username ?? email ?? displayName ?? id;

/** Leads to the user's screen, for those who may see it. */
export function UserLink({ user }: { user?: Someone | null }) {
  if (!user) return <>{t("admin-gone")}</>;
  return can("users:read") ? <a href={href(`/admin/users/${user.id}`)}>{nameOf(user)}</a> : <span>{nameOf(user)}</span>;
}
