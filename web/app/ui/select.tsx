import { useId } from "preact/hooks";

interface Props {
  name: string;
  label: string;
  hint?: string;
  /** Labels by value. */
  options: Record<string, string>;
  value?: string;
  onValue?(value: string): void;
}

export function Select({ label, hint, options, onValue, ...attributes }: Props) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        {...attributes}
        id={id}
        aria-describedby={`${id}-note`}
        onChange={(event) => onValue?.(event.currentTarget.value)}
      >
        {Object.entries(options).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
      <p id={`${id}-note`} class="hint">
        {hint}
      </p>
    </div>
  );
}
