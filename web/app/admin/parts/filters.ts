import { t } from "../../texts/catalogue.ts";
import { asOptions } from "../../ui/select.tsx";

/** Offers these names, and starts at all of them. */
export const allOr = (named: { name: string }[] = []) => ({
  options: { "": t("admin-all"), ...asOptions(named.map(({ name }) => name)) },
  initial: "",
});

/** Turns a filter named `sort`, with values such as "email asc", into the API's two parameters. */
export function sorted<Query extends object>(query: Query): Query {
  const { sort = "", ...rest } = query as { sort?: string };
  const [sortBy, sortOrder] = sort.split(" ");
  return { ...rest, sortBy, sortOrder } as Query;
}
