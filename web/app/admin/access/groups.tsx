import { api, data } from "../../api/client.ts";
import { date } from "../../format.ts";
import { href, navigate } from "../../router.ts";
import { t } from "../../texts/catalogue.ts";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Create } from "../parts/actions.tsx";
import { Row } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";

async function create(values: Values) {
  const { id } = await data(api.POST("/api/v1/groups", { body: { groupName: values("groupName") } }));
  navigate(`/admin/groups/${id}`);
}

function NewGroup() {
  return (
    <Create
      button={t("admin-groups-create")}
      title={t("admin-groups-create")}
      about={t("admin-groups-create-about")}
      submit={t("admin-groups-submit")}
      done={t("admin-groups-created")}
      onSubmit={create}
    >
      <Field name="groupName" label={t("admin-groups-name")} autocomplete="off" />
    </Create>
  );
}

export function Groups() {
  return (
    <ListScreen
      actions={<NewGroup />}
      load={(query) => data(api.GET("/api/v1/admin/groups", { params: { query } }))}
      filters={[{ name: "search", label: t("admin-groups-search") }]}
      empty={t("admin-groups-none")}
    >
      {({ id, groupName, members, createdAt }) => (
        <Row
          title={<a href={href(`/admin/groups/${id}`)}>{groupName}</a>}
          facts={[t("admin-groups-members", { count: members }), t("admin-groups-since", { day: date(createdAt) })]}
        />
      )}
    </ListScreen>
  );
}
