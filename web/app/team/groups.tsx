import { useState } from "preact/hooks";
import { api } from "../api/client.ts";
import type { Group, Profile } from "../api/types.ts";
import { text } from "../texts/index.ts";
import { Button } from "../ui/buttons.tsx";
import { Empty, Loaded } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";
import { GroupDetails } from "./group-details.tsx";
import { groupsChanged, useGroups } from "./groups-store.ts";

const words = text.groups;

function GroupRow({ group, userId }: { group: Group; userId: string }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <li class="row spread">
      <div>
        <strong>{group.groupName}</strong>
        <p class="hint">{words.summary(group.members, group.ownerId === userId)}</p>
      </div>
      <Button label={words.membersOf(group.groupName)} expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {words.members}
      </Button>
      {isOpen && <GroupDetails group={group} userId={userId} />}
    </li>
  );
}

async function create(values: Values) {
  await api.POST("/api/v1/groups", { body: { groupName: values("groupName").trim() } });
  groupsChanged();
}

export function Groups({ profile }: { profile: Profile }) {
  const groups = useGroups();
  return (
    <Card title={words.title} about={words.about}>
      <Loaded from={groups}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon="users">{words.empty}</Empty>
          ) : (
            <ul class="items">
              {all.map((group) => (
                <GroupRow key={group.id} group={group} userId={profile.id} />
              ))}
            </ul>
          )
        }
      </Loaded>
      <Reveal button={words.new} icon="plus">
        {(cancel, close) => (
          <Form submit={words.create} actions={cancel} onSubmit={(values) => create(values).then(close)}>
            <Field name="groupName" label={words.name} maxLength={100} autocomplete="off" />
          </Form>
        )}
      </Reveal>
    </Card>
  );
}
