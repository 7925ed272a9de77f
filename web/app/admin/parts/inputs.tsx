import type { ComponentChildren } from "preact";
import { useContext, useId } from "preact/hooks";
import { parts } from "../../texts/admin-parts.ts";
import { Field, type FieldProps } from "../../ui/fields.tsx";
import { FormState } from "../../ui/form.tsx";

interface ChoiceProps {
  name: string;
  label: string;
  hint?: ComponentChildren;
  /** Labels by value. */
  options: Record<string, string>;
  /** Where it starts, or with `onValue` where it is. */
  value?: string;
  onValue?(value: string): void;
}

export function Choice({ name, label, hint, options, value, onValue }: ChoiceProps) {
  const id = useId();
  const error = useContext(FormState).problems[name];
  return (
    <div class="field admin-choice">
      <label for={id}>{label}</label>
      <select
        id={id}
        name={name}
        value={onValue && value}
        aria-invalid={!!error}
        aria-describedby={`${id}-note`}
        onInput={(event) => onValue?.(event.currentTarget.value)}
      >
        {Object.entries(options).map(([option, words]) => (
          <option key={option} value={option} selected={option === value}>
            {words}
          </option>
        ))}
      </select>
      <p id={`${id}-note`} class={error ? "error" : "hint"} aria-live="polite">
        {error ?? hint}
      </p>
    </div>
  );
}

/** For `options` that are their own labels. */
export const asOptions = (values: string[]) => Object.fromEntries(values.map((value) => [value, value]));

export function WholeField(props: FieldProps) {
  return <Field inputMode="numeric" pattern="\s*\d{1,9}\s*" problem={parts.wholeNumber} verbatim {...props} />;
}

export function AmountField(props: FieldProps) {
  return <Field pattern="\s*\d{1,9}(\.\d{1,2})?\s*" problem={parts.amount} verbatim {...props} />;
}

export const orNull = (typed: string) => typed.trim() || null;

export const numberOrNull = (typed: string) => (typed.trim() ? Number(typed) : null);
