import { useState } from "preact/hooks";
import { api } from "../api/client.ts";
import { href } from "../router.ts";
import { t } from "../texts/catalogue.ts";
import { Note } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";
import { nameOf, type Someone } from "./identity.tsx";
import type { BioPage } from "./types.ts";

const MAX_REASON = 255;

function targetsOf(person: Someone, page: BioPage | null) {
  const user = { targetType: "user", targetId: person.id, label: t("community-report-user") } as const;
  if (!page) return [user] as const;
  return [
    { targetType: "page", targetId: page.bioPageId, label: t("community-report-page") } as const,
    user,
    ...page.links.map(
      ({ id, title }) => ({ targetType: "link", targetId: id, label: t("community-report-link", { title }) }) as const,
    ),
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
      {t("common-cancel")}
    </a>
  );
  return (
    <Card title={t("community-report-title", { name: nameOf(person) })} about={t("community-report-about")}>
      {isSent ? (
        <Note tone="good">
          {t("community-report-sent")}{" "}
          <a href={page ? `/${page.username}` : href("/people")}>
            {t(page ? "community-report-back-to-page" : "community-person-back")}
          </a>
        </Note>
      ) : (
        <Form submit={t("community-report-send")} actions={cancel} onSubmit={send}>
          {targets.length > 1 && <Select name="targetId" label={t("community-report-target")} options={options} />}
          <Field
            name="reason"
            label={t("community-report-reason")}
            hint={t("form-used", { count: reason.length, max: MAX_REASON })}
            rows={3}
            maxLength={MAX_REASON}
            onValue={setReason}
          />
        </Form>
      )}
    </Card>
  );
}
