import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { Failure, isFailure } from "../api/failure.ts";
import { ID_PATTERN } from "../api/ids.ts";
import { creator } from "../session.ts";
import { text } from "../texts/index.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Empty, Loaded, Problem, toast } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";
import { useGroupData, useGroups } from "./groups-store.ts";
import { TheirUsername, theirUsername } from "./username.tsx";

const words = text.team;
const ONE_PERSON = "person";
const OTHER_GROUP = "group";
const PERMISSIONS = ["page:edit", "analytics:read"] as const;
const BLAME = { "error.user.not_found": "username", "app.no_such_group": "groupId" };

interface GiveProps {
  creatorId: string;
  cancel: ComponentChildren;
  onChange(): void;
  onDone(): void;
}

function Give({ creatorId, cancel, onChange, onDone }: GiveProps) {
  const groups = useGroups();
  const [to, setTo] = useState(ONE_PERSON);
  const groupNames = Object.fromEntries(groups.value?.map(({ id, groupName }) => [id, words.group(groupName)]) ?? []);

  async function give(values: Values) {
    const groupId = to === OTHER_GROUP ? values("groupId").trim() : to;
    const subject = to === ONE_PERSON ? { username: theirUsername(values) } : { groupId };
    const wanted = PERMISSIONS.filter((name) => ["both", name].includes(values("rights")));
    for (const permissionName of wanted) {
      const request = { params: { path: { creatorId } }, body: { permissionName, ...subject } };
      await api.POST("/api/v1/creators/{creatorId}/access", request).then(onChange, (thrown) => {
        if (to === OTHER_GROUP && isFailure(thrown, "NOT_FOUND")) throw new Failure("app.no_such_group");
        // Someone who has one of the two still gets the other.
        if (!isFailure(thrown, "access.grant_exists")) throw thrown;
      });
    }
    toast(words.given);
    onDone();
  }

  return (
    <Form submit={words.give} blame={BLAME} actions={cancel} onSubmit={give}>
      <Select
        name="to"
        label={words.to}
        options={{ [ONE_PERSON]: words.person, ...groupNames, [OTHER_GROUP]: words.otherGroup }}
        value={to}
        onValue={setTo}
      />
      <Problem failure={groups.failure} retry={groups.reload} />
      {to === ONE_PERSON && <TheirUsername />}
      {to === OTHER_GROUP && (
        <Field
          name="groupId"
          label={words.groupId}
          hint={words.groupIdHint}
          pattern={ID_PATTERN}
          problem={words.badGroupId}
          autocomplete="off"
          verbatim
        />
      )}
      <Select name="rights" label={words.may} options={words.rights} />
    </Form>
  );
}

function Grants({ creatorId }: { creatorId: string }) {
  const grants = useGroupData(() =>
    data(api.GET("/api/v1/creators/{creatorId}/access", { params: { path: { creatorId } } })),
  );

  async function remove(grantId: string) {
    await api.DELETE("/api/v1/creators/{creatorId}/access/{grantId}", { params: { path: { creatorId, grantId } } });
    grants.reload();
    toast(words.removed);
  }

  return (
    <>
      <Loaded from={grants}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon="users">{words.empty}</Empty>
          ) : (
            <ul class="items">
              {all.map(({ id, subjectName, subjectUserGroupId, permissionName }) => {
                const [name, right] = [subjectName ?? words.unnamed, words.rights[permissionName] ?? permissionName];
                return (
                  <li key={id} class="row spread">
                    <div>
                      <strong>{subjectUserGroupId ? words.group(name) : name}</strong>
                      <p class="hint">{right}</p>
                    </div>
                    <ActionButton label={words.removeRight(name, right)} action={() => remove(id ?? "")}>
                      {words.remove}
                    </ActionButton>
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
      <Reveal button={words.give} icon="plus">
        {(cancel, close) => <Give creatorId={creatorId} cancel={cancel} onChange={grants.reload} onDone={close} />}
      </Reveal>
    </>
  );
}

export function Access() {
  return (
    <Card title={words.access} about={creator.value ? words.accessAbout : words.needsPage}>
      {creator.value && <Grants creatorId={creator.value.creatorId} />}
    </Card>
  );
}
