import { textFor } from "../texts/catalogue.ts";
/** Operators add kinds of their own, such as `press_card`. */
export const documentTypeName = (type: string) =>
  textFor("community-document-types", type) ?? type.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
