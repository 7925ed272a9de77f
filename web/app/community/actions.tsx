import { text } from "../texts/index.ts";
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
  const { button, done } = text.community.actions[action];
  async function act() {
    await ACTIONS[action](person.id);
    changed(done(nameOf(person)));
  }
  return (
    <ActionButton kind={kind} icon={ICON_OF[action]} label={`${button} ${nameOf(person)}`} action={act}>
      {button}
    </ActionButton>
  );
}

/** Asks first, since unblocking does not bring the follows back. */
export function BlockButton({ person }: { person: Someone }) {
  const { button, done } = text.community.actions.block;
  const [words, name] = [text.community.person, nameOf(person)];
  return (
    <Ask
      icon="ban"
      button={button}
      title={words.askBlock(name)}
      about={words.blockWarning(name)}
      submit={words.confirmBlock}
      done={done(name)}
      danger
      onSubmit={() => ACTIONS.block(person.id)}
    />
  );
}
