import { useState } from "preact/hooks";
import { api } from "../../api/client.ts";
import { Failure } from "../../api/failure.ts";
import { loadProfileTypes } from "../../community/requests.ts";
import { splitList } from "../../community/split-list.ts";
import type { ProfileField, ProfileType } from "../../community/types.ts";
import { moderation } from "../../texts/admin-moderation.ts";
import { text } from "../../texts/index.ts";
import { Button } from "../../ui/buttons.tsx";
import { changed } from "../../ui/changes.ts";
import { Field } from "../../ui/fields.tsx";
import { Form, type Values } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { WholeField } from "../parts/inputs.tsx";
import { FieldEditor, readField } from "./field-editor.tsx";

const words = moderation.types;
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
    changed(text.common.saved);
    onClose();
  }

  const flags = (name: "capabilities" | "verifiedCapabilities") => (
    <Field
      name={name}
      label={words[name]}
      hint={words.capabilitiesHint}
      defaultValue={type?.[name].join(", ")}
      verbatim
      optional
    />
  );
  return (
    <Card title={type ? words.edit(type.label) : words.add}>
      <Form
        submit={words.save}
        blame={{ "app.profile_type_exists": "name" }}
        actions={<Button onClick={onClose}>{text.common.cancel}</Button>}
        onSubmit={save}
      >
        <div class="pair">
          <Field name="label" label={words.label} defaultValue={type?.label} />
          {!type && (
            <Field
              name="name"
              label={words.name}
              hint={words.nameRule}
              pattern="[a-z][a-z0-9_]*"
              problem={words.nameRule}
              verbatim
            />
          )}
          <WholeField
            name="reviewPriority"
            label={words.priority}
            hint={words.priorityHint}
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
            {words.addField}
          </Button>
        </div>
      </Form>
    </Card>
  );
}
