import { t, textFor } from "../texts/catalogue.ts";

/** An entry of a refusal's `details.fields`. Its `message` is for programmers, and never shown. */
export interface FieldProblem {
  field: string;
  code?: string;
  /** `item` is the place in a list, from 1. */
  params?: { item?: number };
}

export function describeProblem({ code = "", params }: FieldProblem): string {
  const problem = textFor("field", code, params ?? {}) ?? t("field-invalid");
  return params?.item ? t("field-in-item", { item: params.item, problem }) : problem;
}
