import { can } from "../../session.ts";
import { t, textFor } from "../../texts/catalogue.ts";
import { Note } from "../../ui/feedback.tsx";
import { Check, Field } from "../../ui/fields.tsx";
import { Select } from "../../ui/select.tsx";
import { WholeField } from "../parts/inputs.tsx";
import type { Entry } from "../types.ts";
import { contested, drafts, dropDrafts, storedValue } from "./store.ts";
import { type Draft, describe, labelOf, toDraft } from "./values.ts";

const CHOICES: Record<string, string[]> = {
  "external.email.active_provider": ["outbox", "smtp", "brevo"],
  "external.sms.active_provider": ["outbox", "twilio"],
  "external.storage.active_provider": ["local", "s3"],
  "external.captcha.active_provider": ["none", "turnstile", "hcaptcha", "recaptcha"],
};

/** A secret is never read back, so its input starts empty. */
const savedDraft = ({ key, isSecret }: Entry) => (isSecret ? "" : toDraft(storedValue(key)));

function edit(entry: Entry, draft: Draft): void {
  if (draft === savedDraft(entry)) dropDrafts([entry.key]);
  else drafts.value = { ...drafts.value, [entry.key]: draft };
}

function Input({ entry, draft }: { entry: Entry; draft: Draft }) {
  const { key, about, isSecret, default: usual } = entry;
  const [label, isList] = [labelOf(key), Array.isArray(usual)];
  const onValue = (next: Draft) => edit(entry, next);
  if (typeof draft === "boolean") {
    return (
      <Check name={key} hint={about} checked={draft} onValue={onValue}>
        {label}
      </Check>
    );
  }
  const field = {
    name: key,
    label,
    hint: isList ? t("admin-settings-one-per-line", { about }) : about,
    value: draft ?? "",
    onValue,
  };
  const choices = CHOICES[key];
  if (choices) {
    return (
      <Select
        {...field}
        options={Object.fromEntries(choices.map((name) => [name, textFor("admin-providers-names", name) ?? name]))}
      />
    );
  }
  if (typeof usual === "number") return <WholeField {...field} />;
  if (!isSecret) return <Field {...field} rows={isList ? 3 : undefined} autocomplete="off" verbatim optional />;
  const state = storedValue(key) ? t("admin-settings-secret-stored") : t("admin-settings-secret-unset");
  // A password input would drop the line breaks of a key file.
  const shape = key.endsWith("private_key") ? { rows: 3 } : { type: "password" as const, autocomplete: "new-password" };
  return (
    <Field
      {...field}
      {...shape}
      placeholder={draft === null ? t("admin-settings-secret-to-remove") : state}
      verbatim
      optional
    />
  );
}

export function Setting({ entry }: { entry: Entry }) {
  const { key, isSecret } = entry;
  const draft = key in drafts.value ? (drafts.value[key] ?? null) : savedDraft(entry);
  const usual = isSecret ? null : toDraft(entry.default);
  const canRestore =
    can("system_settings:write") && draft !== usual && (isSecret ? !!storedValue(key) : typeof draft !== "boolean");
  return (
    <div class="admin-setting">
      <Input entry={entry} draft={draft} />
      <code class="hint">{key}</code>
      {canRestore && (
        <button
          type="button"
          class="text-button"
          aria-label={t(isSecret ? "admin-settings-remove-secret-of" : "admin-settings-restore-one", {
            label: labelOf(key),
          })}
          onClick={() => edit(entry, usual)}
        >
          {t(isSecret ? "admin-settings-remove-secret" : "admin-settings-restore")}
        </button>
      )}
      {contested.value.includes(key) && (
        <Note>{t("admin-settings-changed-elsewhere", { value: describe(storedValue(key)) })}</Note>
      )}
    </div>
  );
}
