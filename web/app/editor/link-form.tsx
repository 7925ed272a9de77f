import { useState } from "preact/hooks";
import { Failure } from "../api/failure.ts";
import type { Link, LinkChanges } from "../api/types.ts";
import { localInput, timeZone } from "../format.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton, Button } from "../ui/buttons.tsx";
import { toast } from "../ui/feedback.tsx";
import { Check, Field } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Reveal } from "../ui/layout.tsx";
import { deleteLink, draftLink, linkDrafts, updateLink } from "./store.ts";
import { parseAddress, requireAddress, socialOf } from "./url.ts";

const BLAME = { "creator.links.invalid_url": "url", "creator.links.schedule_invalid": "scheduledEnd" };

function TimeField({ link, name }: { link: Link; name: "scheduledStart" | "scheduledEnd" }) {
  // Fixed at first: rewriting the input while a date is half typed would clear it.
  const [first] = useState(link[name] ? localInput(new Date(link[name])) : "");
  return (
    <Field
      name={name}
      type="datetime-local"
      label={t(name === "scheduledStart" ? "editor-links-scheduled-start" : "editor-links-scheduled-end")}
      problem={t("editor-links-bad-time")}
      defaultValue={first}
      onValue={(local) => draftLink(link.id, { [name]: new Date(local).toJSON() })}
      optional
    />
  );
}

function changesOf(saved: Link, drafted: Link): LinkChanges {
  const { title, scheduledStart, scheduledEnd } = drafted;
  if (scheduledStart && scheduledEnd && Date.parse(scheduledEnd) <= Date.parse(scheduledStart)) {
    throw new Failure("creator.links.schedule_invalid");
  }
  const isSameUrl = drafted.url === saved.url;
  const url = isSameUrl ? saved.url : requireAddress(drafted.url).href;
  const platform = socialOf(parseAddress(url))?.platform ?? (isSameUrl ? saved.platform : null);
  const isSocial = drafted.isSocial && !!platform;
  const wanted = { title, url, scheduledStart, scheduledEnd, isSocial, platform: isSocial ? platform : null };
  return Object.fromEntries(Object.entries(wanted).filter(([field, value]) => value !== saved[field as keyof Link]));
}

export function LinkForm({ link: saved, onClose }: { link: Link; onClose(): void }) {
  const link = { ...saved, ...linkDrafts.value[saved.id] };
  const social = socialOf(parseAddress(link.url));

  async function save() {
    const changes = changesOf(saved, link);
    if (Object.keys(changes).length > 0) await updateLink(link.id, changes);
    toast(t("common-saved"));
    onClose();
  }

  async function remove() {
    await deleteLink(link.id);
    toast(t("editor-links-deleted"));
  }

  const actions = (
    <>
      <Button onClick={onClose}>{t("common-cancel")}</Button>
      <Reveal button={t("editor-links-delete")} kind="quiet" icon="trash">
        {(_, keep) => (
          <div class="row">
            <Button onClick={keep}>{t("editor-links-keep")}</Button>
            <ActionButton kind="danger" action={remove}>
              {t("editor-links-really-delete")}
            </ActionButton>
          </div>
        )}
      </Reveal>
    </>
  );
  return (
    <Form submit={t("common-save")} blame={BLAME} actions={actions} onSubmit={save}>
      <Field
        name="title"
        label={t("editor-links-link-title")}
        value={link.title}
        onValue={(title) => draftLink(link.id, { title })}
        maxLength={100}
      />
      <Field
        name="url"
        label={t("editor-links-address")}
        value={link.url}
        onValue={(url) => draftLink(link.id, { url })}
        inputMode="url"
        verbatim
      />
      {social && (
        <Check
          name="isSocial"
          checked={link.isSocial}
          onValue={(isSocial) => draftLink(link.id, { isSocial, platform: social.platform })}
        >
          {t("editor-links-as-icon", { platform: social.name })}
        </Check>
      )}
      <div>
        <div class="pair">
          <TimeField link={link} name="scheduledStart" />
          <TimeField link={link} name="scheduledEnd" />
        </div>
        <p class="hint">{t("editor-links-schedule-hint", { zone: timeZone })}</p>
      </div>
    </Form>
  );
}
