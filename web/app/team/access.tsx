import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { Failure, isFailure } from "../api/failure.ts";
import { ID_PATTERN } from "../api/ids.ts";
import { creator } from "../session.ts";
import { labels, t, textFor } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Empty, Loaded, Problem, toast } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";
import { useGroupData, useGroups } from "./groups-store.ts";
import { TheirUsername, theirUsername } from "./username.tsx";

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
  const groupNames = Object.fromEntries(
    groups.value?.map(({ id, groupName }) => [id, t("team-group", { name: groupName })]) ?? [],
  );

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
    toast(t("team-given"));
    onDone();
  }

  return (
    <Form submit={t("team-give")} blame={BLAME} actions={cancel} onSubmit={give}>
      <Select
        name="to"
        label={t("team-to")}
        options={{ [ONE_PERSON]: t("team-person"), ...groupNames, [OTHER_GROUP]: t("team-other-group") }}
        value={to}
        onValue={setTo}
      />
      <Problem failure={groups.failure} retry={groups.reload} />
      {to === ONE_PERSON && <TheirUsername />}
      {to === OTHER_GROUP && (
        <Field
          name="groupId"
          label={t("team-group-id")}
          hint={t("team-group-id-hint")}
          pattern={ID_PATTERN}
          problem={t("team-bad-group-id")}
          autocomplete="off"
          verbatim
        />
      )}
      <Select
        name="rights"
        label={t("team-may")}
        options={labels("team-rights", ["page:edit", "analytics:read", "both"])}
      />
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
    toast(t("team-removed"));
  }

  return (
    <>
      <Loaded from={grants}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon="users">{t("team-empty")}</Empty>
          ) : (
            <ul class="items">
              {all.map(({ id, subjectName, subjectUserGroupId, permissionName }) => {
                const name = subjectName ?? t("team-unnamed");
                const right = textFor("team-rights", permissionName) ?? permissionName;
                return (
                  <li key={id} class="row spread">
                    <div>
                      <strong>{subjectUserGroupId ? t("team-group", { name }) : name}</strong>
                      <p class="hint">{right}</p>
                    </div>
                    <ActionButton label={t("team-remove-right", { name, right })} action={() => remove(id ?? "")}>
                      {t("team-remove")}
                    </ActionButton>
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
      <Reveal button={t("team-give")} icon="plus">
        {(cancel, close) => <Give creatorId={creatorId} cancel={cancel} onChange={grants.reload} onDone={close} />}
      </Reveal>
    </>
  );
}

export function Access() {
  return (
    <Card title={t("team-access")} about={t(creator.value ? "team-access-about" : "team-needs-page")}>
      {creator.value && <Grants creatorId={creator.value.creatorId} />}
    </Card>
  );
}
