import { api, data } from "../../api/client.ts";
import { loadProfileTypes } from "../../community/requests.ts";
import { date, dateTime } from "../../format.ts";
import { can } from "../../session.ts";
import { parts } from "../../texts/admin-parts.ts";
import { users as words } from "../../texts/admin-people.ts";
import { useFresh } from "../../ui/changes.ts";
import { Loaded } from "../../ui/feedback.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { Card } from "../../ui/layout.tsx";
import { Select } from "../../ui/select.tsx";
import { OwnGrants } from "../access/grants.tsx";
import { Edit } from "../parts/actions.tsx";
import { orNull } from "../parts/inputs.tsx";
import { Facts, nameOf, Screen } from "../parts/layout.tsx";
import { Trail } from "../site/audit.tsx";
import type { User } from "../types.ts";
import { OpenPage } from "./open-page.tsx";
import { Standing } from "./standing.tsx";
import { UserRoles } from "./user-roles.tsx";

function TypeChoice({ value }: { value: string }) {
  const { value: types } = useLoad(loadProfileTypes);
  if (!types?.length) return <input type="hidden" name="profileType" value={value} />;
  const options = { "": words.noType, ...Object.fromEntries(types.map(({ name, label }) => [name, label])) };
  return <Select name="profileType" label={words.profileType} options={options} value={value} />;
}

function EditUser({ user }: { user: User }) {
  function save(values: Values) {
    const [displayName, profileType] = [orNull(values("displayName")), orNull(values("profileType"))];
    const body = {
      ...(displayName !== user.displayName && { displayName }),
      ...(profileType !== user.profileType && { profileType }),
    };
    return api.PATCH("/api/v1/admin/users/{id}", { params: { path: { id: user.id } }, body });
  }
  return (
    <Edit name={nameOf(user)} onSubmit={save}>
      <Field name="displayName" label={words.displayName} defaultValue={user.displayName ?? ""} optional />
      <TypeChoice value={user.profileType ?? ""} />
    </Edit>
  );
}

function Account({ user }: { user: User }) {
  const page = user.creatorId && user.username && (
    <a href={`/${user.username}#lintel-ignore`} target="_blank" rel="noopener">
      /{user.username}
    </a>
  );
  return (
    <Card title={words.account} aside={can("users:write") && <EditUser user={user} />}>
      <Facts
        of={[
          [words.displayName, user.displayName],
          [words.email, user.email && (user.emailVerified ? user.email : `${user.email} (${words.unconfirmed})`)],
          [words.page, page],
          [words.joined, date(user.createdAt)],
          [words.lastLogin, user.lastLoginAt ? dateTime(user.lastLoginAt) : words.never],
          [words.twoFactor, user.twoFactorEnabled ? words.on : words.off],
          [
            words.logins,
            user.identities.map(({ provider, handle }) => (handle ? `${provider} (${handle})` : provider)).join(", "),
          ],
          [words.profileType, user.profileType],
          [words.verification, user.verificationStatus],
          [words.id, <code>{user.id}</code>],
        ]}
      />
      <OpenPage user={user} />
    </Card>
  );
}

export function UserDetail({ id }: { id: string }) {
  const found = useFresh(() => data(api.GET("/api/v1/admin/users/{id}", { params: { path: { id } } })));
  return (
    <Screen title={found.value ? nameOf(found.value) : parts.user}>
      <Loaded from={found}>
        {(user) => (
          <div class="stack">
            <Account user={user} />
            <Standing user={user} />
            <UserRoles user={user} />
            {can("rbac:manage") && <OwnGrants name={nameOf(user)} subject={{ subjectUserId: id }} />}
            {can("audit:read") && <Trail userId={id} />}
          </div>
        )}
      </Loaded>
    </Screen>
  );
}
