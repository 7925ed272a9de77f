import { useState } from "preact/hooks";
import { api, data } from "../../api/client.ts";
import { Failure } from "../../api/failure.ts";
import { isId } from "../../api/ids.ts";
import { query } from "../../router.ts";
import { can, reloadProfile } from "../../session.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { Loaded, Note } from "../../ui/feedback.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { asOptions, Select } from "../../ui/select.tsx";
import { findUser, findUserId, UserField } from "../parts/find-user.tsx";
import type { Permission, PermissionName } from "../types.ts";
import { fetchPermissions, fetchRoles } from "./catalog.ts";

export type Subject = { subjectUserId: string } | { subjectUserGroupId: string } | { roleId: string };

function GroupChoice() {
  const groups = useLoad(() => data(api.GET("/api/v1/admin/groups", { params: { query: { size: 100 } } })));
  return (
    <Loaded from={groups}>
      {({ items, total }) =>
        total === 0 ? (
          <Note>{t("admin-grants-no-groups")}</Note>
        ) : (
          <Select
            name="subjectUserGroupId"
            label={t("admin-grants-group")}
            hint={total > items.length && t("admin-grants-group-hint", { shown: items.length })}
            options={Object.fromEntries(items.map(({ id, groupName }) => [id, groupName]))}
          />
        )
      }
    </Loaded>
  );
}

function RoleChoice({ value }: { value?: string }) {
  const roles = useLoad(async () => (can("users:read") ? fetchRoles() : null));
  if (roles.value === null) return <Field name="roleId" label={t("admin-grants-role")} defaultValue={value} verbatim />;
  const names = roles.value?.map(({ name }) => name).filter((name) => name !== "admin") ?? [];
  return (
    <Loaded from={roles}>
      {() => <Select name="roleId" label={t("admin-grants-role")} options={asOptions(names)} value={value} />}
    </Loaded>
  );
}

function SubjectFields() {
  const shownRole = query.value.get("roleId") || undefined;
  const [kind, setKind] = useState(shownRole ? "role" : "user");
  return (
    <>
      <Select
        name="kind"
        label={t("admin-grants-kind")}
        options={labels("admin-grants-kinds", ["user", "group", "role"])}
        value={kind}
        onValue={setKind}
      />
      {kind === "user" && <UserField />}
      {kind === "group" && <GroupChoice />}
      {kind === "role" && <RoleChoice value={shownRole} />}
    </>
  );
}

function PermissionFields({ permissions }: { permissions: Permission[] }) {
  const held = permissions.filter(({ name }) => can(name));
  const [chosen, setChosen] = useState(held[0]);
  const object = chosen?.isForPage
    ? { name: "page", label: t("admin-grants-page"), hint: t("admin-grants-page-hint") }
    : { name: "objectId", label: t("admin-grants-object"), hint: t("admin-grants-object-hint") };
  return (
    <>
      <Select
        name="permissionName"
        label={t("admin-grants-permission")}
        hint={chosen?.about}
        options={asOptions(held.map(({ name }) => name))}
        value={chosen?.name}
        onValue={(name) => setChosen(held.find((one) => one.name === name))}
      />
      <Select
        name="effect"
        label={t("admin-grants-effect")}
        options={labels("admin-grants-effects", ["allow", "deny"])}
      />
      <Field {...object} autocomplete="off" verbatim optional />
    </>
  );
}

async function readSubject(values: Values): Promise<Subject> {
  if (values("kind") === "role") return { roleId: values("roleId") };
  if (values("kind") === "group") return { subjectUserGroupId: values("subjectUserGroupId") };
  return { subjectUserId: await findUserId("user", values("user")) };
}

async function readObject(values: Values): Promise<string | null> {
  const [page, other] = [values("page").trim(), values("objectId").trim()];
  if (other) return findUserId("objectId", other);
  if (!page || isId(page)) return page || null;
  const { creatorId } = await findUser("page", page);
  if (!creatorId) throw Failure.at("page", "app.no_page");
  return creatorId;
}

/** With a `subject`, which `name` names, the form does not ask whom it is for. */
export function NewGrant({ subject, name }: { subject?: Subject; name?: string }) {
  const permissions = useLoad(fetchPermissions);
  async function create(values: Values) {
    const body = {
      ...(subject ?? (await readSubject(values))),
      permissionName: values("permissionName") as PermissionName,
      objectId: await readObject(values),
      canDo: values("effect") === "allow",
    };
    await api.POST("/api/v1/admin/permissions", { body });
    await reloadProfile();
  }
  return (
    <Ask
      kind={subject ? undefined : "primary"}
      icon="plus"
      button={t("admin-grants-create")}
      title={name ? t("admin-grants-create-for", { name }) : t("admin-grants-create")}
      submit={t("admin-grants-submit")}
      done={t("admin-grants-created")}
      onSubmit={create}
    >
      {!subject && <SubjectFields />}
      <Loaded from={permissions}>
        {(all) => (
          <div class="stack">
            <PermissionFields permissions={all} />
          </div>
        )}
      </Loaded>
    </Ask>
  );
}
