import { useState } from "preact/hooks";
import { api } from "../../api/client.ts";
import { Failure } from "../../api/failure.ts";
import { loadProfileTypes } from "../../community/requests.ts";
import { splitList } from "../../community/split-list.ts";
import type { ProfileField, ProfileType } from "../../community/types.ts";
import { t } from "../../texts/catalogue.ts";
import { Button } from "../../ui/buttons.tsx";
import { changed } from "../../ui/changes.ts";
import { Field } from "../../ui/fields.tsx";
import { Form, type Values } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { WholeField } from "../parts/inputs.tsx";
import { FieldEditor, readField } from "./field-editor.tsx";

const DEFAULT_PRIORITY = 100;

let rowCount = 0;

/** The prefix stays with a row, so what was typed survives the removal of another. */
const newRow = (field?: ProfileField) => ({ prefix: `field${rowCount++}`, field });

export function TypeForm({ type, onClose }: { type?: ProfileType; onClose(): void }) {
  const [rows, setRows] = useState(() => type?.fields.map(newRow) ?? []);

  async function save(values: Values) {
    const name = type?.name ?? values("name");
    // The route would replace that type without a word.
    if (!type && (await loadProfileTypes()).some((other) => other.name === name)) {
      throw new Failure("app.profile_type_exists");
    }
    const body = {
      label: values("label").trim(),
      reviewPriority: Number(values("reviewPriority")),
      fields: rows.map(({ prefix }) => readField(prefix, values)),
      capabilities: splitList(values("capabilities"), ","),
      verifiedCapabilities: splitList(values("verifiedCapabilities"), ","),
    };
    await api.PUT("/api/v1/admin/profile-types/{name}", { params: { path: { name } }, body });
    changed(t("common-saved"));
    onClose();
  }

  const flags = (name: "capabilities" | "verifiedCapabilities") => (
    <Field
      name={name}
      label={t(
        name === "capabilities" ? "admin-profile-types-capabilities" : "admin-profile-types-verified-capabilities",
      )}
      hint={t("admin-profile-types-capabilities-hint")}
      defaultValue={type?.[name].join(", ")}
      verbatim
      optional
    />
  );
  return (
    <Card title={type ? t("admin-profile-types-edit", { label: type.label }) : t("admin-profile-types-add")}>
      <Form
        submit={t("admin-profile-types-save")}
        blame={{ "app.profile_type_exists": "name" }}
        actions={<Button onClick={onClose}>{t("common-cancel")}</Button>}
        onSubmit={save}
      >
        <div class="pair">
          <Field name="label" label={t("admin-profile-types-label")} defaultValue={type?.label} />
          {!type && (
            <Field
              name="name"
              label={t("admin-profile-types-name")}
              hint={t("admin-profile-types-name-rule")}
              pattern="[a-z][a-z0-9_]*"
              problem={t("admin-profile-types-name-rule")}
              verbatim
            />
          )}
          <WholeField
            name="reviewPriority"
            label={t("admin-profile-types-priority")}
            hint={t("admin-profile-types-priority-hint")}
            defaultValue={String(type?.reviewPriority ?? DEFAULT_PRIORITY)}
          />
        </div>
        {flags("capabilities")}
        {flags("verifiedCapabilities")}
        {rows.map((row, index) => (
          <FieldEditor
            key={row.prefix}
            {...row}
            position={index + 1}
            onRemove={() => setRows(rows.filter((other) => other !== row))}
          />
        ))}
        <div class="row">
          <Button icon="plus" onClick={() => setRows([...rows, newRow()])}>
            {t("admin-profile-types-add-field")}
          </Button>
        </div>
      </Form>
    </Card>
  );
}
