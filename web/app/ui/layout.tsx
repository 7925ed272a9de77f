import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { href, path } from "../router.ts";
import { platformName } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Button, type ButtonProps } from "./buttons.tsx";

/** Names the screen. It takes the focus, which is how a screen reader learns that the screen has changed. */
export function Title({ children }: { children: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${children} · ${platformName()}`;
    if (!document.activeElement?.closest("form")) heading.current?.focus({ preventScroll: true });
  }, [children]);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {children}
    </h1>
  );
}

interface CardProps {
  title: string;
  about?: ComponentChildren;
  /** Shown opposite the title. */
  aside?: ComponentChildren;
  children?: ComponentChildren;
}

export function Card({ title, about, aside, children }: CardProps) {
  const id = useId();
  return (
    <section class="card stack" aria-labelledby={id}>
      <div>
        <div class="row spread">
          <h2 id={id}>{title}</h2>
          {aside}
        </div>
        {about && <p class="about">{about}</p>}
      </div>
      {children}
    </section>
  );
}

export function NavLink({ to, within, children }: { to: string; within?: boolean; children: ComponentChildren }) {
  const isCurrent = path.value === to || (within && path.value.startsWith(`${to}/`));
  return (
    <a href={href(to)} aria-current={isCurrent ? "page" : undefined}>
      {children}
    </a>
  );
}

export function Brand() {
  return (
    <a class="brand" href={href("/")}>
      {platformName()}
    </a>
  );
}

interface RevealProps extends Pick<ButtonProps, "kind" | "icon"> {
  button: string;
  /** Gets a ready Cancel button, and the means to close. */
  children(cancel: ComponentChildren, close: () => void): ComponentChildren;
}

/** A button that gives way to a form: the second step before anything rare or grave. */
export function Reveal({ button, children, ...look }: RevealProps) {
  const [open, setOpen] = useState<boolean>();
  const box = useRef<HTMLDivElement>(null);
  const close = () => setOpen(false);
  useEffect(() => {
    if (open !== undefined) box.current?.querySelector<HTMLElement>("input, select, button")?.focus();
  }, [open]);
  return (
    <div ref={box} class={open ? "reveal open" : "reveal"}>
      {open ? (
        children(<Button onClick={close}>{t("common-cancel")}</Button>, close)
      ) : (
        <Button {...look} onClick={() => setOpen(true)}>
          {button}
        </Button>
      )}
    </div>
  );
}
