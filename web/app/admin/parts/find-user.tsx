import { api, data } from "../../api/client.ts";
import { Failure } from "../../api/failure.ts";
import { isId } from "../../api/ids.ts";
import { can } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { Field, type FieldProps } from "../../ui/fields.tsx";

/** The account with exactly this username or address. */
export async function findUser(field: string, typed: string) {
  if (!can("users:read")) throw Failure.at(field, "app.not_an_id");
  const search = typed.trim().replace(/^@/, "").toLowerCase();
  for (let page = 1; ; page++) {
    const { items, size } = await data(
      api.GET("/api/v1/admin/users", { params: { query: { search, page, size: 100 } } }),
    );
    const found = items.find(({ username, email }) => [username, email].some((name) => name?.toLowerCase() === search));
    if (found) return found;
    if (items.length < size) throw Failure.at(field, "app.no_such_user");
  }
}

export const findUserId = async (field: string, typed: string) =>
  isId(typed) ? typed.trim() : (await findUser(field, typed)).id;

export function UserField(props: Partial<FieldProps>) {
  return (
    <Field name="user" label={t("admin-user")} hint={t("admin-user-hint")} autocomplete="off" verbatim {...props} />
  );
}
