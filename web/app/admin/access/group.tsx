import { api, data } from "../../api/client.ts";
import { isId } from "../../api/ids.ts";
import { date } from "../../format.ts";
import { navigate } from "../../router.ts";
import { can, reloadProfile } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { useFresh } from "../../ui/changes.ts";
import { Loaded } from "../../ui/feedback.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { PagedList } from "../../ui/paged-list.tsx";
import { Delete, Edit, Remove } from "../parts/actions.tsx";
import { findUserId, UserField } from "../parts/find-user.tsx";
import { Badge, nameOf, Row, Screen, UserLink } from "../parts/layout.tsx";
import { OwnGrants } from "./grants.tsx";

const BLAME = { "groups.already_member": "user", "error.user.not_found": "user" };

function Members({ id, ownerId }: { id: string; ownerId: string | null }) {
  async function add(values: Values) {
    const typed = values("user").trim();
    const body = can("users:read") || isId(typed) ? { userId: await findUserId("user", typed) } : { username: typed };
    await api.POST("/api/v1/groups/{id}/members", { params: { path: { id } }, body });
    await reloadProfile();
  }
  const remove = (userId: string) =>
    api.DELETE("/api/v1/groups/{id}/members/{userId}", { params: { path: { id, userId } } }).then(reloadProfile);
  const addMember = (
    <Ask
      button={t("admin-groups-add")}
      title={t("admin-groups-add")}
      submit={t("admin-groups-add")}
      done={t("admin-groups-added")}
      blame={BLAME}
      onSubmit={add}
    >
      <UserField />
    </Ask>
  );
  return (
    <Card title={t("admin-groups-members-title")} aside={addMember}>
      <PagedList
        load={(query) => data(api.GET("/api/v1/groups/{id}/members", { params: { path: { id }, query } }))}
        icon="users"
        empty={t("admin-groups-no-members")}
        embedded
      >
        {({ user, createdAt }) => (
          <Row
            title={<UserLink user={user} />}
            badges={user.id === ownerId && <Badge>{t("admin-groups-owner")}</Badge>}
            facts={[user.displayName, t("admin-groups-since", { day: date(createdAt) })]}
            actions={
              <Remove
                name={nameOf(user)}
                about={user.id === ownerId ? t("admin-groups-remove-owner-about") : t("admin-groups-remove-about")}
                action={() => remove(user.id)}
              />
            }
          />
        )}
      </PagedList>
    </Card>
  );
}

function Actions({ id, name }: { id: string; name: string }) {
  const params = { path: { id } };
  const rename = (values: Values) =>
    api.PATCH("/api/v1/groups/{id}", { params, body: { groupName: values("groupName") } });
  async function remove() {
    await api.DELETE("/api/v1/groups/{id}", { params });
    await reloadProfile();
    navigate("/admin/groups", { replace: true });
  }
  return (
    <>
      <Edit name={name} onSubmit={rename}>
        <Field name="groupName" label={t("admin-groups-name")} defaultValue={name} />
      </Edit>
      <Delete name={name} about={t("admin-groups-delete-about")} action={remove} />
    </>
  );
}

export function GroupDetail({ id }: { id: string }) {
  const found = useFresh(() => data(api.GET("/api/v1/groups/{id}", { params: { path: { id } } })));
  const name = found.value?.groupName;
  return (
    <Screen title={name ?? t("admin-groups-one")} actions={name && <Actions id={id} name={name} />}>
      <Loaded from={found}>
        {({ groupName, ownerId }) => (
          <div class="stack">
            <Members id={id} ownerId={ownerId} />
            <OwnGrants name={groupName} subject={{ subjectUserGroupId: id }} />
          </div>
        )}
      </Loaded>
    </Screen>
  );
}
