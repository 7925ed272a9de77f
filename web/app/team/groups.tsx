import { useState } from "preact/hooks";
import { api } from "../api/client.ts";
import type { Group, Profile } from "../api/types.ts";
import { t } from "../texts/catalogue.ts";
import { Button } from "../ui/buttons.tsx";
import { Empty, Loaded } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";
import { GroupDetails } from "./group-details.tsx";
import { groupsChanged, useGroups } from "./groups-store.ts";

function GroupRow({ group, userId }: { group: Group; userId: string }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <li class="row spread">
      <div>
        <strong>{group.groupName}</strong>
        <p class="hint">
          {t(group.ownerId === userId ? "team-groups-summary-own" : "team-groups-summary", { members: group.members })}
        </p>
      </div>
      <Button
        label={t("team-groups-members-of", { group: group.groupName })}
        expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {t("team-groups-members")}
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
    <Card title={t("team-groups-title")} about={t("team-groups-about")}>
      <Loaded from={groups}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon="users">{t("team-groups-empty")}</Empty>
          ) : (
            <ul class="items">
              {all.map((group) => (
                <GroupRow key={group.id} group={group} userId={profile.id} />
              ))}
            </ul>
          )
        }
      </Loaded>
      <Reveal button={t("team-groups-new")} icon="plus">
        {(cancel, close) => (
          <Form submit={t("team-groups-create")} actions={cancel} onSubmit={(values) => create(values).then(close)}>
            <Field name="groupName" label={t("team-groups-name")} maxLength={100} autocomplete="off" />
          </Form>
        )}
      </Reveal>
    </Card>
  );
}
