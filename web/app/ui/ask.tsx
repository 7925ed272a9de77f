import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { t } from "../texts/catalogue.ts";
import { Button, type ButtonProps } from "./buttons.tsx";
import { changed } from "./changes.ts";
import { Form, type Values } from "./form.tsx";
import { Modal } from "./modal.tsx";

export interface Question {
  title: string;
  about?: ComponentChildren;
  submit: string;
  danger?: boolean;
  blame?: Record<string, string>;
  /** The toast after it has worked. */
  done: string;
  onSubmit(values: Values, form: HTMLFormElement): Promise<unknown>;
  /** The form's fields. Without any, it is a confirmation. */
  children?: ComponentChildren;
}

export function Dialog({ onClose, ...question }: Question & { onClose(): void }) {
  const { title, about, submit, danger, blame, done, onSubmit, children } = question;
  return (
    <Modal title={title} onClose={onClose}>
      {(close) => (
        <>
          {about && <p class="about">{about}</p>}
          <Form
            submit={submit}
            kind={danger ? "danger" : "primary"}
            blame={blame}
            actions={<Button onClick={close}>{t("common-cancel")}</Button>}
            onSubmit={async (values, form) => {
              await onSubmit(values, form);
              close();
              changed(done);
            }}
          >
            {children}
          </Form>
        </>
      )}
    </Modal>
  );
}

/** A button that opens a form or a confirmation over the screen. With no `button` text, `title` names its icon. */
export function Ask({
  button,
  kind,
  icon,
  ...question
}: Question & Pick<ButtonProps, "kind" | "icon"> & { button?: string }) {
  const [isOpen, setOpen] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  // The write may remove this very button, and the keyboard's place with it.
  useLayoutEffect(() => {
    const own = box.current;
    return () => {
      if (own?.contains(document.activeElement)) document.querySelector("h1")?.focus({ preventScroll: true });
    };
  }, []);
  return (
    <div ref={box} class="ask">
      <Button
        kind={kind ?? (button ? undefined : "quiet")}
        icon={icon}
        label={button ? undefined : question.title}
        onClick={() => setOpen(true)}
      >
        {button}
      </Button>
      {isOpen && <Dialog {...question} onClose={() => setOpen(false)} />}
    </div>
  );
}
