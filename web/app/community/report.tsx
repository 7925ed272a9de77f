import { useState } from "preact/hooks";
import { api } from "../api/client.ts";
import { href } from "../router.ts";
import { text } from "../texts/index.ts";
import { Note } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";
import { nameOf, type Someone } from "./identity.tsx";
import type { BioPage } from "./types.ts";

const words = text.community.report;
const MAX_REASON = 255;

function targetsOf(person: Someone, page: BioPage | null) {
  const user = { targetType: "user", targetId: person.id, label: words.user } as const;
  if (!page) return [user] as const;
  return [
    { targetType: "page", targetId: page.bioPageId, label: words.page } as const,
    user,
    ...page.links.map(({ id, title }) => ({ targetType: "link", targetId: id, label: words.link(title) }) as const),
  ] as const;
}

interface Props {
  person: Someone;
  page: BioPage | null;
  /** Where Cancel leads. */
  back: string;
}

export function ReportCard({ person, page, back }: Props) {
  const [reason, setReason] = useState("");
  const [isSent, setSent] = useState(false);
  const targets = targetsOf(person, page);
  const options = Object.fromEntries(targets.map(({ targetId, label }) => [targetId, label]));

  async function send(values: Values) {
    const { targetType, targetId } = targets.find(({ targetId }) => targetId === values("targetId")) ?? targets[0];
    const body = { targetType, targetId, reason: reason.trim() };
    await api.POST("/api/v1/users/{userId}/report", { params: { path: { userId: person.id } }, body });
    setSent(true);
  }

  const cancel = (
    <a class="button" href={back}>
      {text.common.cancel}
    </a>
  );
  return (
    <Card title={words.title(nameOf(person))} about={words.about}>
      {isSent ? (
        <Note tone="good">
          {words.sent}{" "}
          <a href={page ? `/${page.username}` : href("/people")}>
            {page ? words.backToPage : text.community.person.back}
          </a>
        </Note>
      ) : (
        <Form submit={words.send} actions={cancel} onSubmit={send}>
          {targets.length > 1 && <Select name="targetId" label={words.target} options={options} />}
          <Field
            name="reason"
            label={words.reason}
            hint={text.form.used(reason.length, MAX_REASON)}
            rows={3}
            maxLength={MAX_REASON}
            onValue={setReason}
          />
        </Form>
      )}
    </Card>
  );
}
