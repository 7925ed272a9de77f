import { api, data } from "../../api/client.ts";
import { t } from "../../texts/catalogue.ts";
import { Field } from "../../ui/fields.tsx";
import { Create, Remove } from "../parts/actions.tsx";
import { Row } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";

const release = (username: string) =>
  api.DELETE("/api/v1/admin/reserved-names/{username}", { params: { path: { username } } });

function Reserve() {
  return (
    <Create
      button={t("admin-reserved-names-reserve")}
      title={t("admin-reserved-names-reserve-one")}
      submit={t("admin-reserved-names-reserve")}
      done={t("admin-reserved-names-reserved")}
      blame={{ "admin.names.exists": "username", "admin.names.in_use": "username" }}
      onSubmit={(values) => api.POST("/api/v1/admin/reserved-names", { body: { username: values("username").trim() } })}
    >
      <Field name="username" label={t("admin-reserved-names-username")} autocomplete="off" verbatim />
    </Create>
  );
}

export function ReservedNames() {
  return (
    <ListScreen
      actions={<Reserve />}
      load={(query) => data(api.GET("/api/v1/admin/reserved-names", { params: { query } }))}
      filters={[{ name: "search", label: t("admin-reserved-names-search") }]}
      empty={t("admin-reserved-names-none")}
    >
      {({ username }) => (
        <Row
          title={username}
          actions={
            <Remove name={username} about={t("admin-reserved-names-remove-about")} action={() => release(username)} />
          }
        />
      )}
    </ListScreen>
  );
}
