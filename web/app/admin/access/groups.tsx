import { api, data } from "../../api/client.ts";
import { date } from "../../format.ts";
import { href, navigate } from "../../router.ts";
import { groups as words } from "../../texts/admin-access.ts";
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
      button={words.create}
      title={words.create}
      about={words.createAbout}
      submit={words.submit}
      done={words.created}
      onSubmit={create}
    >
      <Field name="groupName" label={words.name} autocomplete="off" />
    </Create>
  );
}

export function Groups() {
  return (
    <ListScreen
      actions={<NewGroup />}
      load={(query) => data(api.GET("/api/v1/admin/groups", { params: { query } }))}
      filters={[{ name: "search", label: words.search }]}
      empty={words.none}
    >
      {({ id, groupName, members, createdAt }) => (
        <Row
          title={<a href={href(`/admin/groups/${id}`)}>{groupName}</a>}
          facts={[words.members(members), words.since(date(createdAt))]}
        />
      )}
    </ListScreen>
  );
}
