import { api } from "../../api/client.ts";
import { can, reloadProfile } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { Loaded } from "../../ui/feedback.tsx";
import { Check } from "../../ui/fields.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { Card } from "../../ui/layout.tsx";
import { fetchRoles } from "../access/catalog.ts";
import { Badge, nameOf } from "../parts/layout.tsx";
import type { User } from "../types.ts";

function RoleChecks({ user }: { user: User }) {
  const roles = useLoad(fetchRoles);
  const holds = (role: string) => user.roles.some(({ name }) => name === role);
  return (
    <Loaded from={roles}>
      {(all) => (
        <div class="stack">
          <input type="hidden" name="user" value="on" />
          {all
            .filter(({ name }) => name !== "user")
            .map(({ name, description }) => (
              <Check key={name} name={name} hint={description ?? ""} defaultChecked={holds(name)}>
                {name}
              </Check>
            ))}
        </div>
      )}
    </Loaded>
  );
}

export function UserRoles({ user }: { user: User }) {
  async function save(_: unknown, form: HTMLFormElement) {
    // Until the roles have loaded the form is empty, which the server refuses.
    const body = { roleNames: [...new FormData(form).keys()] };
    await api.PUT("/api/v1/admin/users/{id}/roles", { params: { path: { id: user.id } }, body });
    await reloadProfile();
  }
  const change = (
    <Ask
      button={t("admin-users-change-roles")}
      title={t("admin-users-roles-of", { name: nameOf(user) })}
      about={t("admin-users-roles-about")}
      submit={t("common-save")}
      done={t("common-saved")}
      onSubmit={save}
    >
      <RoleChecks user={user} />
    </Ask>
  );
  return (
    <Card title={t("admin-users-roles")} aside={can("rbac:manage") && change}>
      <div class="row admin-tags">
        {user.roles.map(({ name }) => (
          <Badge key={name}>{name}</Badge>
        ))}
      </div>
    </Card>
  );
}
