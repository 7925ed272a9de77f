import { t } from "../texts/catalogue.ts";
import { Ask } from "../ui/ask.tsx";
import { ActionButton, type ButtonProps } from "../ui/buttons.tsx";
import { changed } from "../ui/changes.ts";
import { nameOf, type Someone } from "./identity.tsx";
import { ACTIONS } from "./requests.ts";

const ICON_OF = {
  follow: "user-plus",
  unfollow: "user-minus",
  mute: "volume-off",
  unmute: "volume",
  unblock: "ban",
} as const;

export type Action = keyof typeof ICON_OF;

export function TieButton({ action, kind, person }: Pick<ButtonProps, "kind"> & { action: Action; person: Someone }) {
  const name = nameOf(person);
  async function act() {
    await ACTIONS[action](person.id);
    changed(t(`community-actions-${action}-done`, { name }));
  }
  return (
    <ActionButton
      kind={kind}
      icon={ICON_OF[action]}
      label={t(`community-actions-${action}-label`, { name })}
      action={act}
    >
      {t(`community-actions-${action}-button`)}
    </ActionButton>
  );
}

/** Asks first, since unblocking does not bring the follows back. */
export function BlockButton({ person }: { person: Someone }) {
  const name = nameOf(person);
  return (
    <Ask
      icon="ban"
      button={t("community-actions-block-button")}
      title={t("community-person-ask-block", { name })}
      about={t("community-person-block-warning", { name })}
      submit={t("community-person-confirm-block")}
      done={t("community-actions-block-done", { name })}
      danger
      onSubmit={() => ACTIONS.block(person.id)}
    />
  );
}
