import { t } from "../../texts/catalogue.ts";
import { Field, type FieldProps } from "../../ui/fields.tsx";

export function WholeField(props: FieldProps) {
  return <Field inputMode="numeric" pattern="\s*\d{1,9}\s*" problem={t("admin-whole-number")} verbatim {...props} />;
}

export function AmountField(props: FieldProps) {
  return <Field pattern="\s*\d{1,9}(\.\d{1,2})?\s*" problem={t("admin-amount")} verbatim {...props} />;
}

export const orNull = (typed: string) => typed.trim() || null;

export const numberOrNull = (typed: string) => (typed.trim() ? Number(typed) : null);
