import { t } from "../texts/catalogue.ts";
import { Field } from "../ui/fields.tsx";
import type { Values } from "../ui/form.tsx";
import { Icon } from "../ui/icon.tsx";
import { asOptions, Select } from "../ui/select.tsx";
import type { ProfileField } from "./types.ts";

/** As the server names it in a refusal. */
const inputName = (field: ProfileField) => `fields.${field.name}`;

/** Null takes an answer away. */
export function answerTo(field: ProfileField, values: Values): string | number | boolean | null {
  const typed = values(inputName(field)).trim();
  if (typed === "") return null;
  if (field.type === "integer") return Number(typed);
  return field.type === "boolean" ? typed === "true" : typed;
}

const yesOrNo = () => ({ true: t("community-yes"), false: t("community-no") });

/** Never required here, since a profile may be saved half done. */
export function TypedField({ field, answer }: { field: ProfileField; answer: unknown }) {
  const hint = (
    <span class="audience">
      <Icon name={field.public ? "world" : "lock"} />
      {[
        field.public ? t("community-profile-public") : t("community-profile-private"),
        field.required && t("community-profile-needed"),
      ]
        .filter(Boolean)
        .join(" · ")}
    </span>
  );
  const shared = { name: inputName(field), label: field.label, hint };
  const given = String(answer ?? "");
  if (field.type === "text")
    return <Field {...shared} defaultValue={given} maxLength={field.max ?? undefined} optional />;
  if (field.type === "integer") {
    const inputMode = (field.min ?? -1) >= 0 ? "numeric" : undefined;
    return (
      <Field
        {...shared}
        defaultValue={given}
        inputMode={inputMode}
        pattern="\s*-?\d+\s*"
        problem={t("community-profile-whole-number")}
        optional
      />
    );
  }
  const options = field.type === "choice" ? asOptions(field.options ?? []) : yesOrNo();
  return <Select {...shared} value={given} options={{ "": t("community-profile-unanswered"), ...options }} />;
}
