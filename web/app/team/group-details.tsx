import { api, data } from "../api/client.ts";
import { allPages } from "../api/pages.ts";
import type { Group } from "../api/types.ts";
import { reloadProfile } from "../session.ts";
import { text } from "../texts/index.ts";
import { ActionButton, CopyButton } from "../ui/buttons.tsx";
import { Loaded, toast } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Reveal } from "../ui/layout.tsx";
import { groupsChanged, useGroupData } from "./groups-store.ts";
import { TheirUsername, theirUsername } from "./username.tsx";

const words = text.groups;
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

  const remove = () => api.DELETE("/api/v1/groups/{id}", { params }).then(() => afterLeaving(words.deleted));
  return (
    <div class="row">
      <Reveal button={words.add} icon="plus">
        {(cancel, close) => (
          <Form submit={words.add} blame={BLAME} actions={cancel} onSubmit={(values) => add(values).then(close)}>
            <TheirUsername />
          </Form>
        )}
      </Reveal>
      <Reveal button={words.rename}>
        {(cancel, close) => (
          <Form submit={text.common.save} actions={cancel} onSubmit={(values) => rename(values).then(close)}>
            <Field name="groupName" label={words.name} defaultValue={groupName} maxLength={100} autocomplete="off" />
          </Form>
        )}
      </Reveal>
      <Reveal button={words.delete} icon="trash">
        {(cancel) => (
          <Form submit={words.reallyDelete} kind="danger" actions={cancel} onSubmit={remove}>
            <p>{words.deleteWarning}</p>
          </Form>
        )}
      </Reveal>
    </div>
  );
}

function GroupId({ id }: { id: string }) {
  return (
    <>
      <p class="hint">{words.idAbout}</p>
      <code class="snippet">{id}</code>
      <div class="row">
        <CopyButton value={id}>{words.copyId}</CopyButton>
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
  const leave = () => removeMember(id, userId).then(() => afterLeaving(words.left));
  const isOutside = isOwner && members.value?.every(({ user }) => user.id !== userId);
  return (
    <div class="inset stack">
      {isOutside && <p class="hint">{words.ownerOutside}</p>}
      <Loaded from={members}>
        {(all) =>
          all.length === 0 ? (
            <p>{words.noMembers}</p>
          ) : (
            <ul class="items" aria-label={words.membersOf(group.groupName)}>
              {all.map(({ user }) => {
                const name = user.displayName ?? user.username ?? text.team.unnamed;
                return (
                  <li key={user.id} class="row spread">
                    <div>
                      <strong>{name}</strong>
                      {user.displayName && user.username && <p class="hint">@{user.username}</p>}
                    </div>
                    {user.id === ownerId && <span class="badge">{words.owner}</span>}
                    {isOwner && user.id !== ownerId && (
                      <ActionButton
                        label={`${text.team.remove} ${name}`}
                        action={() => removeMember(id, user.id).then(groupsChanged)}
                      >
                        {text.team.remove}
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
        <Reveal button={words.leave} icon="logout">
          {(cancel) => (
            <Form submit={words.leave} kind="danger" actions={cancel} onSubmit={leave}>
              <p>{words.leaveWarning}</p>
            </Form>
          )}
        </Reveal>
      )}
      <GroupId id={id} />
    </div>
  );
}
