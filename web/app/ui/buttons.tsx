import type { ComponentChildren } from "preact";
import { Failure } from "../api/failure.ts";
import { t } from "../texts/catalogue.ts";
import { Problem, toast } from "./feedback.tsx";
import { useAction } from "./hooks.ts";
import type { IconName } from "./icon.tsx";
import { Icon } from "./icon.tsx";

export interface ButtonProps {
  kind?: "primary" | "danger" | "quiet";
  icon?: IconName;
  /** The spoken name, where the visible text is missing or not enough. */
  label?: string;
  busy?: boolean;
  submit?: boolean;
  expanded?: boolean;
  onClick?(): void;
  children?: ComponentChildren;
}

export function Button({ kind, icon, label, busy, submit, expanded, onClick, children }: ButtonProps) {
  return (
    <button
      type={submit ? "submit" : "button"}
      class={`button ${kind ?? ""} ${children ? "" : "square"}`}
      title={label}
      aria-label={label}
      aria-expanded={expanded}
      // Unlike `disabled`, this keeps the keyboard's focus where it is.
      aria-disabled={busy}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

/** A button that waits for its work, and shows a failure next to itself. */
export function ActionButton({ action, ...look }: ButtonProps & { action(): Promise<unknown> }) {
  const { run, busy, failure } = useAction();
  return (
    <>
      <Button {...look} busy={busy} onClick={() => run(action)} />
      <Problem failure={failure} />
    </>
  );
}

export function CopyButton({ value, children }: { value: string; children: ComponentChildren }) {
  async function copy() {
    try {
      await navigator.clipboard.writeText(value);
    } catch {
      throw new Failure("app.copy_refused");
    }
    toast(t("common-copied"));
  }
  return (
    <ActionButton icon="copy" action={copy}>
      {children}
    </ActionButton>
  );
}

export function Switch({ label, on, onChange }: { label: string; on: boolean; onChange(on: boolean): void }) {
  return (
    <button
      type="button"
      class="switch"
      role="switch"
      aria-checked={on}
      aria-label={label}
      onClick={() => onChange(!on)}
    />
  );
}
