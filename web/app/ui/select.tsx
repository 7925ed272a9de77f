import type { ComponentChildren } from "preact";
import { useContext, useId } from "preact/hooks";
import { FormState } from "./form.tsx";

interface Props {
  name: string;
  label: string;
  hint?: ComponentChildren;
  /** Labels by value. */
  options: Record<string, string>;
  /** Where it starts, or with `onValue` where it is. */
  value?: string;
  onValue?(value: string): void;
}

export function Select({ name, label, hint, options, value, onValue }: Props) {
  const id = useId();
  const error = useContext(FormState).problems[name];
  return (
    <div class="field">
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
