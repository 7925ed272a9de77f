import { useState } from "preact/hooks";
import { api, data } from "../../api/client.ts";
import { Failure } from "../../api/failure.ts";
import { isId } from "../../api/ids.ts";
import { query } from "../../router.ts";
import { can, reloadProfile } from "../../session.ts";
import { grants as words } from "../../texts/admin-access.ts";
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
          <Note>{words.noGroups}</Note>
        ) : (
          <Select
            name="subjectUserGroupId"
            label={words.group}
            hint={total > items.length && words.groupHint(items.length)}
            options={Object.fromEntries(items.map(({ id, groupName }) => [id, groupName]))}
          />
        )
      }
    </Loaded>
  );
}

function RoleChoice({ value }: { value?: string }) {
  const roles = useLoad(async () => (can("users:read") ? fetchRoles() : null));
  if (roles.value === null) return <Field name="roleId" label={words.role} defaultValue={value} verbatim />;
  const names = roles.value?.map(({ name }) => name).filter((name) => name !== "admin") ?? [];
  return (
    <Loaded from={roles}>
      {() => <Select name="roleId" label={words.role} options={asOptions(names)} value={value} />}
    </Loaded>
  );
}

function SubjectFields() {
  const shownRole = query.value.get("roleId") || undefined;
  const [kind, setKind] = useState(shownRole ? "role" : "user");
  return (
    <>
      <Select name="kind" label={words.kind} options={words.kinds} value={kind} onValue={setKind} />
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
    ? { name: "page", label: words.page, hint: words.pageHint }
    : { name: "objectId", label: words.object, hint: words.objectHint };
  return (
    <>
      <Select
        name="permissionName"
        label={words.permission}
        hint={chosen?.about}
        options={asOptions(held.map(({ name }) => name))}
        value={chosen?.name}
        onValue={(name) => setChosen(held.find((one) => one.name === name))}
      />
      <Select name="effect" label={words.effect} options={words.effects} />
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
      button={words.create}
      title={name ? words.createFor(name) : words.create}
      submit={words.submit}
      done={words.created}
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
