import { api, data } from "../../api/client.ts";
import { names as words } from "../../texts/admin-people.ts";
import { Field } from "../../ui/fields.tsx";
import { Create, Remove } from "../parts/actions.tsx";
import { Row } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";

const release = (username: string) =>
  api.DELETE("/api/v1/admin/reserved-names/{username}", { params: { path: { username } } });

function Reserve() {
  return (
    <Create
      button={words.reserve}
      title={words.reserveOne}
      submit={words.reserve}
      done={words.reserved}
      blame={{ "admin.names.exists": "username", "admin.names.in_use": "username" }}
      onSubmit={(values) => api.POST("/api/v1/admin/reserved-names", { body: { username: values("username").trim() } })}
    >
      <Field name="username" label={words.username} autocomplete="off" verbatim />
    </Create>
  );
}

export function ReservedNames() {
  return (
    <ListScreen
      actions={<Reserve />}
      load={(query) => data(api.GET("/api/v1/admin/reserved-names", { params: { query } }))}
      filters={[{ name: "search", label: words.search }]}
      empty={words.none}
    >
      {({ username }) => (
        <Row
          title={username}
          actions={<Remove name={username} about={words.removeAbout} action={() => release(username)} />}
        />
      )}
    </ListScreen>
  );
}
