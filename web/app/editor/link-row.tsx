import { useRef, useState } from "preact/hooks";
import type { Link } from "../api/types.ts";
import { dateTime, withoutScheme } from "../format.ts";
import { t } from "../texts/catalogue.ts";
import { Button, Switch } from "../ui/buttons.tsx";
import { Problem } from "../ui/feedback.tsx";
import { useAction } from "../ui/hooks.ts";
import { Icon, PlatformIcon } from "../ui/icon.tsx";
import { LinkForm } from "./link-form.tsx";
import type { Handle } from "./reorder.ts";
import { showing } from "./schedule.ts";
import { draftLink, linkDrafts, updateLink } from "./store.ts";

function scheduleNote(link: Link): string | undefined {
  const state = showing(link);
  if (state === "waiting" && link.scheduledStart)
    return t("editor-links-starts-on", { time: dateTime(link.scheduledStart) });
  if (state === "hidden" || !link.scheduledEnd) return undefined;
  return t(state === "ended" ? "editor-links-ended-on" : "editor-links-ends-on", { time: dateTime(link.scheduledEnd) });
}

export function LinkRow({ link, handle, isDragged }: { link: Link; handle: Handle; isDragged: boolean }) {
  const [isOpen, setOpen] = useState(!!linkDrafts.value[link.id]);
  const toggle = useAction();
  const row = useRef<HTMLLIElement>(null);
  const note = scheduleNote(link);

  function close() {
    draftLink(link.id, undefined);
    setOpen(false);
    row.current?.querySelector<HTMLElement>("[aria-expanded]")?.focus();
  }

  return (
    <li ref={row} class={isDragged ? "card link dragged" : "card link"} data-showing={showing(link)}>
      <div class="link-summary">
        <button
          type="button"
          class="handle"
          aria-label={t("editor-links-move", { title: link.title })}
          aria-describedby="reorder-help"
          {...handle}
        >
          <Icon name="grip-vertical" />
        </button>
        <div class="link-text">
          <strong>
            {link.isSocial && link.platform && <PlatformIcon platform={link.platform} />}
            <bdi>{link.title}</bdi>
          </strong>
          <span class="hint">{withoutScheme(link.url)}</span>
          {note && (
            <span class="badge">
              <Icon name="clock" />
              {note}
            </span>
          )}
        </div>
        <Button
          kind="quiet"
          icon="pencil"
          label={t("editor-links-edit", { title: link.title })}
          expanded={isOpen}
          onClick={() => (isOpen ? close() : setOpen(true))}
        />
        <Switch
          label={t("editor-links-show", { title: link.title })}
          on={toggle.busy ? !link.active : link.active}
          onChange={(active) => toggle.run(() => updateLink(link.id, { active }))}
        />
      </div>
      <Problem failure={toggle.failure} />
      {isOpen && <LinkForm link={link} onClose={close} />}
    </li>
  );
}
