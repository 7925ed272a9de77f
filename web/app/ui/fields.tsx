import type { ComponentChildren } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { t } from "../texts/catalogue.ts";
import { Button } from "./buttons.tsx";
import { FormState } from "./form.tsx";

export interface FieldProps {
  name: string;
  label: string;
  hint?: ComponentChildren;
  /** Said when the value breaks `pattern` or `type`. */
  problem?: string;
  type?: "text" | "email" | "password" | "tel" | "date" | "datetime-local";
  /** Makes it a text area. */
  rows?: number;
  /** For addresses and codes, which a phone's keyboard must not correct. */
  verbatim?: boolean;
  optional?: boolean;
  readOnly?: boolean;
  defaultValue?: string;
  value?: string;
  placeholder?: string;
  pattern?: string;
  maxLength?: number;
  autocomplete?: string;
  inputMode?: "url" | "numeric" | "email";
  /** Shown inside the box, before and after the input. */
  before?: ComponentChildren;
  after?: ComponentChildren;
  onValue?(value: string): void;
}

export function Field(props: FieldProps) {
  const { label, hint, problem, type, rows, verbatim, optional, before, after, onValue, ...attributes } = props;
  const id = useId();
  const error = useContext(FormState).problems[props.name];
  const input = {
    ...attributes,
    ...(verbatim ? { autocapitalize: "none" as const, spellcheck: false } : { dir: "auto" as const }),
    id,
    required: !optional,
    "data-problem": problem,
    "aria-invalid": !!error,
    "aria-describedby": `${id}-note`,
    onInput: (event: Event) => onValue?.((event.target as HTMLInputElement).value),
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="box">
        {before}
        {rows ? <textarea {...input} rows={rows} /> : <input {...input} type={(type ?? "text") as "text"} />}
        {after}
      </div>
      <p id={`${id}-note`} class={error ? "error" : "hint"} aria-live="polite">
        {error ?? hint}
      </p>
    </div>
  );
}

type Preset = Partial<FieldProps>;

export function EmailField(props: Preset) {
  return (
    <Field
      name="email"
      type="email"
      label={t("form-email")}
      problem={t("form-bad-email")}
      autocomplete="email"
      verbatim
      {...props}
    />
  );
}

export function PasswordField(props: Preset) {
  const [shown, setShown] = useState(false);
  const toggle = (
    <Button
      kind="quiet"
      icon={shown ? "eye-off" : "eye"}
      label={t(shown ? "form-hide" : "form-show")}
      onClick={() => setShown(!shown)}
    />
  );
  return (
    <Field
      name="password"
      type={shown ? "text" : "password"}
      label={t("form-password")}
      autocomplete="current-password"
      verbatim
      after={toggle}
      {...props}
    />
  );
}

export function NewPasswordField(props: Preset) {
  return (
    <PasswordField
      name="newPassword"
      label={t("form-new-password")}
      autocomplete="new-password"
      pattern={String.raw`(?=.*\p{Lu})(?=.*\p{Ll})(?=.*\p{N}).{8,128}`}
      hint={t("form-password-rule")}
      problem={t("form-password-rule")}
      {...props}
    />
  );
}

export function CodeField(props: Preset) {
  return (
    <Field
      name="code"
      label={t("form-code")}
      autocomplete="one-time-code"
      inputMode="numeric"
      pattern="\s*(\d\s*){6}"
      problem={t("form-bad-code")}
      verbatim
      {...props}
    />
  );
}

/** Authenticator apps show a code in two halves, and people copy the space. */
export const withoutSpaces = (code: string) => code.replace(/\s/g, "");

interface CheckProps {
  name: string;
  /** Makes ticking it required. */
  problem?: string;
  hint?: string;
  defaultChecked?: boolean;
  checked?: boolean;
  onValue?(checked: boolean): void;
  children: ComponentChildren;
}

export function Check({ problem, hint, onValue, children, ...attributes }: CheckProps) {
  const id = useId();
  const error = useContext(FormState).problems[attributes.name];
  return (
    <div class="check">
      <input
        {...attributes}
        id={id}
        type="checkbox"
        required={!!problem}
        data-problem={problem}
        aria-invalid={!!error}
        aria-describedby={`${id}-note`}
        onInput={(event) => onValue?.(event.currentTarget.checked)}
      />
      <label for={id}>{children}</label>
      <p id={`${id}-note`} class={error ? "error" : "hint"}>
        {error ?? hint}
      </p>
    </div>
  );
}
