import { api, data } from "../api/client.ts";
import { allPages } from "../api/pages.ts";
import type { Group } from "../api/types.ts";
import { reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton, CopyButton } from "../ui/buttons.tsx";
import { Loaded, toast } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Reveal } from "../ui/layout.tsx";
import { groupsChanged, useGroupData } from "./groups-store.ts";
import { TheirUsername, theirUsername } from "./username.tsx";

const BLAME = { "error.user.not_found": "username", "groups.already_member": "username" };

const removeMember = (id: string, userId: string) =>
  api.DELETE("/api/v1/groups/{id}/members/{userId}", { params: { path: { id, userId } } });

/** Pages that were given to the group go with it. */
async function afterLeaving(message: string) {
  groupsChanged();
  await reloadProfile();
  toast(message);
}

function OwnerActions({ group: { id, groupName } }: { group: Group }) {
  const params = { path: { id } };

  async function add(values: Values) {
    await api.POST("/api/v1/groups/{id}/members", { params, body: { username: theirUsername(values) } });
    groupsChanged();
  }

  async function rename(values: Values) {
    await api.PATCH("/api/v1/groups/{id}", { params, body: { groupName: values("groupName").trim() } });
    groupsChanged();
  }

  const remove = () => api.DELETE("/api/v1/groups/{id}", { params }).then(() => afterLeaving(t("team-groups-deleted")));
  return (
    <div class="row">
      <Reveal button={t("team-groups-add")} icon="plus">
        {(cancel, close) => (
          <Form
            submit={t("team-groups-add")}
            blame={BLAME}
            actions={cancel}
            onSubmit={(values) => add(values).then(close)}
          >
            <TheirUsername />
          </Form>
        )}
      </Reveal>
      <Reveal button={t("team-groups-rename")}>
        {(cancel, close) => (
          <Form submit={t("common-save")} actions={cancel} onSubmit={(values) => rename(values).then(close)}>
            <Field
              name="groupName"
              label={t("team-groups-name")}
              defaultValue={groupName}
              maxLength={100}
              autocomplete="off"
            />
          </Form>
        )}
      </Reveal>
      <Reveal button={t("team-groups-delete")} icon="trash">
        {(cancel) => (
          <Form submit={t("team-groups-really-delete")} kind="danger" actions={cancel} onSubmit={remove}>
            <p>{t("team-groups-delete-warning")}</p>
          </Form>
        )}
      </Reveal>
    </div>
  );
}

function GroupId({ id }: { id: string }) {
  return (
    <>
      <p class="hint">{t("team-groups-id-about")}</p>
      <code class="snippet">{id}</code>
      <div class="row">
        <CopyButton value={id}>{t("team-groups-copy-id")}</CopyButton>
      </div>
    </>
  );
}

export function GroupDetails({ group, userId }: { group: Group; userId: string }) {
  const { id, ownerId } = group;
  const isOwner = ownerId === userId;
  const members = useGroupData(() =>
    allPages((query) => data(api.GET("/api/v1/groups/{id}/members", { params: { path: { id }, query } }))),
  );
  const leave = () => removeMember(id, userId).then(() => afterLeaving(t("team-groups-left")));
  const isOutside = isOwner && members.value?.every(({ user }) => user.id !== userId);
  return (
    <div class="inset stack">
      {isOutside && <p class="hint">{t("team-groups-owner-outside")}</p>}
      <Loaded from={members}>
        {(all) =>
          all.length === 0 ? (
            <p>{t("team-groups-no-members")}</p>
          ) : (
            <ul class="items" aria-label={t("team-groups-members-of", { group: group.groupName })}>
              {all.map(({ user }) => {
                const name = user.displayName ?? user.username ?? t("team-unnamed");
                return (
                  <li key={user.id} class="row spread">
                    <div>
                      <strong>{name}</strong>
                      {user.displayName && user.username && <p class="hint">@{user.username}</p>}
                    </div>
                    {user.id === ownerId && <span class="badge">{t("team-groups-owner")}</span>}
                    {isOwner && user.id !== ownerId && (
                      <ActionButton
                        label={t("team-groups-remove-member", { name })}
                        action={() => removeMember(id, user.id).then(groupsChanged)}
                      >
                        {t("team-remove")}
                      </ActionButton>
                    )}
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
      {isOwner ? (
        <OwnerActions group={group} />
      ) : (
        <Reveal button={t("team-groups-leave")} icon="logout">
          {(cancel) => (
            <Form submit={t("team-groups-leave")} kind="danger" actions={cancel} onSubmit={leave}>
              <p>{t("team-groups-leave-warning")}</p>
            </Form>
          )}
        </Reveal>
      )}
      <GroupId id={id} />
    </div>
  );
}
