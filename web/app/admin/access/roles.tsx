import { api } from "../../api/client.ts";
import { href } from "../../router.ts";
import { can, reloadProfile } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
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
          <legend>{t("admin-roles-permissions")}</legend>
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
      button={t("admin-roles-create")}
      title={t("admin-roles-create")}
      submit={t("admin-roles-submit")}
      done={t("admin-roles-created")}
      blame={{ "access.role_exists": "name" }}
      onSubmit={create}
    >
      <Field
        name="name"
        label={t("admin-roles-name")}
        pattern="[a-z0-9_\-]+"
        hint={t("admin-roles-name-rule")}
        problem={t("admin-roles-name-rule")}
        autocomplete="off"
        verbatim
      />
      <Field name="description" label={t("admin-roles-description")} optional />
      <PermissionChecks />
    </Create>
  );
}

function RoleRow({ role: { name, description, builtIn, members, permissions } }: { role: Role }) {
  const canManage = can("rbac:manage");
  return (
    <Row
      title={name}
      badges={builtIn && <Badge>{t("admin-roles-built-in")}</Badge>}
      facts={[
        description,
        <a href={href(`/admin/users?role=${name}`)}>{t("admin-roles-members", { count: members })}</a>,
        canManage && name !== "admin" && <a href={href(`/admin/grants?roleId=${name}`)}>{t("admin-roles-grants")}</a>,
      ]}
      actions={
        canManage &&
        !builtIn && <Delete name={name} about={t("admin-roles-delete-about")} action={() => remove(name)} />
      }
    >
      <div class="row admin-tags">
        {(name === "admin" ? [t("admin-roles-everything")] : permissions).map((permission) => (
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
      empty={t("admin-roles-none")}
    >
      {(role) => <RoleRow role={role} />}
    </ListScreen>
  );
}
