import { can } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { Button } from "../../ui/buttons.tsx";
import { Note, toast } from "../../ui/feedback.tsx";
import { Form } from "../../ui/form.tsx";
import { Card, NavLink } from "../../ui/layout.tsx";
import type { Entry } from "../types.ts";
import { CAPTCHA_BLAME, checkCaptcha } from "./captcha.ts";
import { Setting } from "./setting.tsx";
import { drafts, dropDrafts, save } from "./store.ts";
import { toChange } from "./values.ts";

export interface Group {
  title: string;
  entries: Entry[];
}

/** Saves the drafts of these settings, all or none. */
export function SettingsForm({ groups }: { groups: Group[] }) {
  const canWrite = can("system_settings:write");
  const cards = groups.map(({ title, entries }) => (
    <Card key={title} title={title}>
      <fieldset class="admin-settings" disabled={!canWrite}>
        {entries.map((entry) => (
          <Setting key={entry.key} entry={entry} />
        ))}
      </fieldset>
    </Card>
  ));
  if (!canWrite) {
    return (
      <div class="stack">
        <Note>{t("admin-settings-read-only")}</Note>
        {cards}
      </div>
    );
  }

  const edited = groups.flatMap(({ entries }) => entries).filter(({ key }) => key in drafts.value);
  async function saveEdited() {
    const changes = Object.fromEntries(
      edited.map((entry) => [entry.key, toChange(entry, drafts.value[entry.key] ?? null)]),
    );
    checkCaptcha(changes);
    if (edited.length > 0) await save(changes);
    toast(t("common-saved"));
  }
  const discard = <Button onClick={() => dropDrafts(edited.map(({ key }) => key))}>{t("common-discard")}</Button>;
  return (
    <div class={edited.length > 0 ? "changed" : undefined}>
      <Form
        submit={t("admin-settings-save", { count: edited.length })}
        blame={CAPTCHA_BLAME}
        actions={edited.length > 0 && discard}
        onSubmit={saveEdited}
      >
        {cards}
      </Form>
    </div>
  );
}

/** `tabs` holds labels by the rest of the address. */
export function Tabs({ under, label, tabs }: { under: string; label: string; tabs: Record<string, string> }) {
  return (
    <nav class="tabs wrapping" aria-label={label}>
      {Object.entries(tabs).map(([part, name]) => (
        <NavLink key={part} to={part ? `${under}/${part}` : under}>
          {name}
        </NavLink>
      ))}
    </nav>
  );
}
