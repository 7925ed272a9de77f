import { api } from "../../api/client.ts";
import { href } from "../../router.ts";
import { can, reloadProfile } from "../../session.ts";
import { roles as words } from "../../texts/admin-access.ts";
import { Loaded } from "../../ui/feedback.tsx";
import { Check, Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { pageOf } from "../../ui/paged-list.tsx";
import { Create, Delete } from "../parts/actions.tsx";
import { orNull } from "../parts/inputs.tsx";
import { Badge, Row } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import type { PermissionName, Role } from "../types.ts";
import { fetchPermissions, fetchRoles } from "./catalog.ts";

function create(values: Values, form: HTMLFormElement) {
  const permissions = [...form.querySelectorAll<HTMLInputElement>(":checked")].map(
    ({ name }) => name as PermissionName,
  );
  const body = { name: values("name"), description: orNull(values("description")), permissions };
  return api.POST("/api/v1/admin/roles", { body });
}

const remove = (name: string) =>
  api.DELETE("/api/v1/admin/roles/{name}", { params: { path: { name } } }).then(reloadProfile);

function PermissionChecks() {
  return (
    <Loaded from={useLoad(fetchPermissions)}>
      {(all) => (
        <fieldset class="stack">
          <legend>{words.permissions}</legend>
          {all
            .filter(({ name }) => can(name))
            .map(({ name, about }) => (
              <Check key={name} name={name} hint={about}>
                {name}
              </Check>
            ))}
        </fieldset>
      )}
    </Loaded>
  );
}

function NewRole() {
  return (
    <Create
      button={words.create}
      title={words.create}
      submit={words.submit}
      done={words.created}
      blame={{ "access.role_exists": "name" }}
      onSubmit={create}
    >
      <Field
        name="name"
        label={words.name}
        pattern="[a-z0-9_\-]+"
        hint={words.nameRule}
        problem={words.nameRule}
        autocomplete="off"
        verbatim
      />
      <Field name="description" label={words.description} optional />
      <PermissionChecks />
    </Create>
  );
}

function RoleRow({ role: { name, description, builtIn, members, permissions } }: { role: Role }) {
  const canManage = can("rbac:manage");
  return (
    <Row
      title={name}
      badges={builtIn && <Badge>{words.builtIn}</Badge>}
      facts={[
        description,
        <a href={href(`/admin/users?role=${name}`)}>{words.members(members)}</a>,
        canManage && name !== "admin" && <a href={href(`/admin/grants?roleId=${name}`)}>{words.grants}</a>,
      ]}
      actions={canManage && !builtIn && <Delete name={name} about={words.deleteAbout} action={() => remove(name)} />}
    >
      <div class="row admin-tags">
        {(name === "admin" ? [words.everything] : permissions).map((permission) => (
          <Badge key={permission}>{permission}</Badge>
        ))}
      </div>
    </Row>
  );
}

export function Roles() {
  return (
    <ListScreen
      actions={can("rbac:manage") && <NewRole />}
      load={async (paging) => pageOf(await fetchRoles(), paging)}
      empty={words.none}
    >
      {(role) => <RoleRow role={role} />}
    </ListScreen>
  );
}
