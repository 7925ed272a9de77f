import { useEffect, useId, useState } from "preact/hooks";
import { t } from "../texts/catalogue.ts";
import { Button } from "./buttons.tsx";
import { Icon } from "./icon.tsx";

const TYPING_PAUSE_MS = 300;

/** What is chosen, by the filter's name. */
export type Chosen = Record<string, string>;

/** A search box, unless it has `options` or a `type`. */
export interface Filter {
  name: string;
  label: string;
  /** Labels by value. The first is the default, and the value "" sends nothing. */
  options?: Record<string, string>;
  /** The default, for options that an operator names: an object puts keys such as "2026" first. */
  initial?: string;
  /** A `link` filter is set by links from other screens, and shown only while it holds. */
  type?: "date" | "link";
}

interface ControlProps extends Filter {
  value: string;
  onValue(value: string): void;
}

export function Search({ label, value, onValue }: Pick<ControlProps, "label" | "value" | "onValue">) {
  const [typed, setTyped] = useState(value);
  useEffect(() => setTyped((now) => (now.trim() === value ? now : value)), [value]);
  useEffect(() => {
    if (typed.trim() === value) return;
    const timer = setTimeout(() => onValue(typed.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, onValue]);
  return (
    <div class="box search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        autocapitalize="none"
        spellcheck={false}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
    </div>
  );
}

function Control({ label, options, type, value, onValue }: ControlProps) {
  const id = useId();
  if (type === "link") {
    return value ? (
      <Button icon="x" label={t("common-list-remove-filter", { name: label })} onClick={() => onValue("")}>
        {label}
      </Button>
    ) : null;
  }
  if (!options && !type) return <Search label={label} value={value} onValue={onValue} />;
  const input = { id, value, onChange: (event: Event) => onValue((event.target as HTMLInputElement).value) };
  return (
    <div class="filter">
      <label for={id}>{label}</label>
      {options ? (
        <select {...input}>
          {Object.entries(options).map(([option, name]) => (
            <option key={option} value={option}>
              {name}
            </option>
          ))}
        </select>
      ) : (
        <div class="box">
          <input {...input} type="date" />
        </div>
      )}
    </div>
  );
}

export const defaultOf = ({ options, initial }: Filter) => initial ?? Object.keys(options ?? {})[0] ?? "";

export function Filters({
  filters,
  chosen,
  choose,
}: {
  filters: Filter[];
  chosen: Chosen;
  choose(some: Chosen): void;
}) {
  return (
    <div class="filters">
      {filters.map((filter) => (
        <Control
          key={filter.name}
          {...filter}
          value={chosen[filter.name] ?? defaultOf(filter)}
          onValue={(value) => choose({ [filter.name]: value })}
        />
      ))}
    </div>
  );
}
