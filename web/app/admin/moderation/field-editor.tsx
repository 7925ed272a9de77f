import { useState } from "preact/hooks";
import { splitList } from "../../community/split-list.ts";
import type { ProfileField } from "../../community/types.ts";
import { moderation } from "../../texts/admin-moderation.ts";
import { Button } from "../../ui/buttons.tsx";
import { Check, Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Select } from "../../ui/select.tsx";
import { numberOrNull } from "../parts/inputs.tsx";

const words = moderation.types;

/** Reads what the `FieldEditor` with this prefix holds. */
export function readField(prefix: string, values: Values) {
  const read = (part: string) => values(`${prefix}.${part}`).trim();
  const type = read("type") as ProfileField["type"];
  return {
    name: read("name"),
    label: read("label"),
    type,
    required: !!read("required"),
    public: !!read("public"),
    min: numberOrNull(read("min")) ?? undefined,
    max: numberOrNull(read("max")) ?? undefined,
    options: type === "choice" ? splitList(read("options"), "\n") : undefined,
  };
}

interface Props {
  prefix: string;
  position: number;
  field?: ProfileField;
  onRemove(): void;
}

export function FieldEditor({ prefix, position, field, onRemove }: Props) {
  const [kind, setKind] = useState<string>(field?.type ?? "text");
  const bound = (part: "min" | "max") => (
    <Field
      name={`${prefix}.${part}`}
      label={words[kind === "text" ? (`${part}Length` as const) : part]}
      defaultValue={String(field?.[part] ?? "")}
      pattern="\s*-?\d{1,9}\s*"
      problem={words.wholeNumber}
      optional
    />
  );
  return (
    <fieldset class="stack field-editor" aria-label={words.field(position)}>
      <div class="row spread">
        <strong>{words.field(position)}</strong>
        <Button kind="quiet" icon="trash" label={words.removeField(position)} onClick={onRemove} />
      </div>
      <div class="columns">
        <Field name={`${prefix}.label`} label={words.label} defaultValue={field?.label} />
        <Field
          name={`${prefix}.name`}
          label={words.fieldName}
          defaultValue={field?.name}
          hint={field && words.fieldNameFixed}
          readOnly={!!field}
          pattern="\s*[a-zA-Z]\w{0,39}\s*"
          problem={words.fieldNameRule}
          verbatim
        />
      </div>
      <div class="columns">
        <Select name={`${prefix}.type`} label={words.kind} options={words.kinds} value={kind} onValue={setKind} />
        {(kind === "text" || kind === "integer") && [bound("min"), bound("max")]}
      </div>
      {kind === "choice" && (
        <Field name={`${prefix}.options`} label={words.options} defaultValue={field?.options?.join("\n")} rows={3} />
      )}
      <div class="columns">
        <Check name={`${prefix}.required`} defaultChecked={field?.required}>
          {words.required}
        </Check>
        <Check name={`${prefix}.public`} defaultChecked={field?.public}>
          {words.public}
        </Check>
      </div>
    </fieldset>
  );
}
