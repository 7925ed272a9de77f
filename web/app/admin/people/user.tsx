import { api, data } from "../../api/client.ts";
import { loadProfileTypes } from "../../community/requests.ts";
import { date, dateTime } from "../../format.ts";
import { can } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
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
import { Images } from "./images.tsx";
import { OpenPage } from "./open-page.tsx";
import { Standing } from "./standing.tsx";
import { UserRoles } from "./user-roles.tsx";

function TypeChoice({ value }: { value: string }) {
  const { value: types } = useLoad(loadProfileTypes);
  if (!types?.length) return <input type="hidden" name="profileType" value={value} />;
  const options = {
    "": t("admin-users-no-type"),
    ...Object.fromEntries(types.map(({ name, label }) => [name, label])),
  };
  return <Select name="profileType" label={t("admin-users-profile-type")} options={options} value={value} />;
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
      <Field name="displayName" label={t("admin-users-display-name")} defaultValue={user.displayName ?? ""} optional />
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
    <Card title={t("admin-users-account")} aside={can("users:write") && <EditUser user={user} />}>
      <Facts
        of={[
          [t("admin-users-display-name"), user.displayName],
          [
            t("admin-users-email"),
            user.email && (user.emailVerified ? user.email : t("admin-users-email-unconfirmed", { email: user.email })),
          ],
          [t("admin-users-page"), page],
          [t("admin-users-joined"), date(user.createdAt)],
          [t("admin-users-last-login"), user.lastLoginAt ? dateTime(user.lastLoginAt) : t("admin-users-never")],
          [t("admin-users-two-factor"), user.twoFactorEnabled ? t("admin-users-on") : t("admin-users-off")],
          [
            t("admin-users-logins"),
            user.identities.map(({ provider, handle }) => (handle ? `${provider} (${handle})` : provider)).join(", "),
          ],
          [t("admin-users-profile-type"), user.profileType],
          [t("admin-users-verification"), user.verificationStatus],
          [t("admin-users-id"), <code>{user.id}</code>],
        ]}
      />
      <OpenPage user={user} />
    </Card>
  );
}

export function UserDetail({ id }: { id: string }) {
  const found = useFresh(() => data(api.GET("/api/v1/admin/users/{id}", { params: { path: { id } } })));
  return (
    <Screen title={found.value ? nameOf(found.value) : t("admin-user")}>
      <Loaded from={found}>
        {(user) => (
          <div class="stack">
            <Account user={user} />
            <Standing user={user} />
            <Images user={user} />
            <UserRoles user={user} />
            {can("rbac:manage") && <OwnGrants name={nameOf(user)} subject={{ subjectUserId: id }} />}
            {can("audit:read") && <Trail userId={id} />}
          </div>
        )}
      </Loaded>
    </Screen>
  );
}
