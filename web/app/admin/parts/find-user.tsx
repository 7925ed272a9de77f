import { api, data } from "../../api/client.ts";
import { Failure } from "../../api/failure.ts";
import { isId } from "../../api/ids.ts";
import { parts } from "../../texts/admin-parts.ts";
import { Field, type FieldProps } from "../../ui/fields.tsx";
import { can } from "./changes.ts";

/** A failure shows beside the form's field of this name. */
export const fieldFailure = (field: string, key: string) =>
  Object.defineProperty(new Failure(key), "fields", { value: { [field]: new Failure(key).message } });

/** The account with exactly this username or address. */
export async function findUser(field: string, typed: string) {
  if (!can("users:read")) throw fieldFailure(field, "app.not_an_id");
  const search = typed.trim().replace(/^@/, "").toLowerCase();
  for (let page = 1; ; page++) {
    const { items, size } = await data(
      api.GET("/api/v1/admin/users", { params: { query: { search, page, size: 100 } } }),
    );
    const found = items.find(({ username, email }) => [username, email].some((name) => name?.toLowerCase() === search));
    if (found) return found;
    if (items.length < size) throw fieldFailure(field, "app.no_such_user");
  }
}

export const findUserId = async (field: string, typed: string) =>
  isId(typed) ? typed.trim() : (await findUser(field, typed)).id;

export function UserField(props: Partial<FieldProps>) {
  return <Field name="user" label={parts.user} hint={parts.userHint} autocomplete="off" verbatim {...props} />;
}
