import { useState } from "preact/hooks";
import { splitList } from "../../community/split-list.ts";
import type { ProfileField } from "../../community/types.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { Button } from "../../ui/buttons.tsx";
import { Check, Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Select } from "../../ui/select.tsx";
import { numberOrNull } from "../parts/inputs.tsx";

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
      label={t(kind === "text" ? `admin-profile-types-bounds-${part}-length` : `admin-profile-types-bounds-${part}`)}
      defaultValue={String(field?.[part] ?? "")}
      pattern="\s*-?\d{1,9}\s*"
      problem={t("admin-profile-types-whole-number")}
      optional
    />
  );
  return (
    <fieldset class="stack field-editor" aria-label={t("admin-profile-types-field", { position })}>
      <div class="row spread">
        <strong>{t("admin-profile-types-field", { position })}</strong>
        <Button
          kind="quiet"
          icon="trash"
          label={t("admin-profile-types-remove-field", { position })}
          onClick={onRemove}
        />
      </div>
      <div class="columns">
        <Field name={`${prefix}.label`} label={t("admin-profile-types-label")} defaultValue={field?.label} />
        <Field
          name={`${prefix}.name`}
          label={t("admin-profile-types-field-name")}
          defaultValue={field?.name}
          hint={field && t("admin-profile-types-field-name-fixed")}
          readOnly={!!field}
          pattern="\s*[a-zA-Z]\w{0,39}\s*"
          problem={t("admin-profile-types-field-name-rule")}
          verbatim
        />
      </div>
      <div class="columns">
        <Select
          name={`${prefix}.type`}
          label={t("admin-profile-types-kind")}
          options={labels("admin-profile-types-kinds", ["text", "integer", "boolean", "choice"])}
          value={kind}
          onValue={setKind}
        />
        {(kind === "text" || kind === "integer") && [bound("min"), bound("max")]}
      </div>
      {kind === "choice" && (
        <Field
          name={`${prefix}.options`}
          label={t("admin-profile-types-options")}
          defaultValue={field?.options?.join("\n")}
          rows={3}
        />
      )}
      <div class="columns">
        <Check name={`${prefix}.required`} defaultChecked={field?.required}>
          {t("admin-profile-types-required")}
        </Check>
        <Check name={`${prefix}.public`} defaultChecked={field?.public}>
          {t("admin-profile-types-public")}
        </Check>
      </div>
    </fieldset>
  );
}
