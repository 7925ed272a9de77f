import { t } from "../texts/catalogue.ts";
import { Field } from "../ui/fields.tsx";
import type { Values } from "../ui/form.tsx";

/** Names another account. */
export function TheirUsername() {
  const prefix = <span class="prefix">@</span>;
  return <Field name="username" label={t("team-username")} before={prefix} autocomplete="off" verbatim />;
}

export const theirUsername = (values: Values) => values("username").trim().replace(/^@/, "").toLowerCase();
