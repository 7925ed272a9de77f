import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { loginEnded } from "../api/client.ts";

interface Props {
  title: string;
  wide?: boolean;
  onClose(): void;
  children(close: () => void): ComponentChildren;
}

/** Open over the screen for as long as it is drawn. */
export function Modal({ title, wide, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  // An open dialog would block the login form. It steps aside, and returns with what was typed.
  useLayoutEffect(() => (loginEnded.value ? dialog.current?.close() : dialog.current?.showModal()), [loginEnded.value]);
  return (
    <dialog
      ref={dialog}
      class={wide ? "card dialog wide" : "card dialog"}
      aria-labelledby={id}
      onClose={() => loginEnded.value || onClose()}
    >
      <h2 id={id}>{title}</h2>
      {children(() => dialog.current?.close())}
    </dialog>
  );
}
