import { t, textFor } from "../texts/catalogue.ts";

/** An entry of a refusal's `details.fields`. Its `message` is for programmers, and never shown. */
export interface FieldProblem {
  field: string;
  code?: string;
  /** `item` is the place in a list, from 1, and `text` what stood there. */
  params?: { item?: number; text?: string };
}

export function describeProblem({ code = "", params }: FieldProblem): string {
  const problem = textFor("field", code, params ?? {}) ?? t("field-invalid");
  if (!params?.item) return problem;
  const { item, text } = params;
  return text ? t("field-in-text", { text, problem }) : t("field-in-item", { item, problem });
}
