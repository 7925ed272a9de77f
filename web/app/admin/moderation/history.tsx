import { api, data } from "../../api/client.ts";
import { allPages } from "../../api/pages.ts";
import { Details } from "../../community/details.tsx";
import { documentTypeName } from "../../community/document-type.ts";
import type { ProfileType, Submission } from "../../community/types.ts";
import { dateTime } from "../../format.ts";
import { t, textFor } from "../../texts/catalogue.ts";
import { useFresh } from "../../ui/changes.ts";
import { Loaded } from "../../ui/feedback.tsx";
import { Badge, nameOf, Row, type Someone, type Tone } from "../parts/layout.tsx";
import { DocumentView } from "./document.tsx";

const TONES: Record<string, Tone> = { pending: "warn", approved: "good", rejected: "bad" };

function Sent({
  submission: { id, documentType, status, notes, createdAt },
  owner,
}: {
  submission: Submission;
  owner: string;
}) {
  return (
    <Row
      title={documentTypeName(documentType)}
      badges={<Badge tone={TONES[status]}>{textFor("admin-verification-history-states", status)}</Badge>}
      facts={[t("admin-verification-history-sent", { time: dateTime(createdAt) })]}
    >
      <div class="stack submission">
        {notes && <p class="written">{t("admin-verification-history-notes", { notes })}</p>}
        <DocumentView id={id} owner={owner} />
      </div>
    </Row>
  );
}

async function loadNewestFirst(userId: string): Promise<Submission[]> {
  const all = await allPages((paging) =>
    data(api.GET("/api/v1/admin/verification/queue", { params: { query: { ...paging, userId, status: "all" } } })),
  );
  return all.reverse();
}

interface Props {
  user: Someone;
  isSuspended: boolean;
  types: ProfileType[];
}

/** Every document that one user has sent, and what became of it. */
export function DocumentHistory({ user, isSuspended, types }: Props) {
  const documents = useFresh(() => loadNewestFirst(user.id));
  return (
    <div class="inset">
      <Loaded from={documents}>
        {(all) => {
          if (!all[0]) return <p>{t("admin-verification-history-none")}</p>;
          // These are the user's as they are now, and so the same in each row.
          const { profileType, fields, verificationNote } = all[0];
          const type = types.find(({ name }) => name === profileType);
          return (
            <div class="stack">
              {isSuspended && verificationNote && (
                <p class="admin-quote written">
                  {t("admin-verification-history-suspension", { reason: verificationNote })}
                </p>
              )}
              {type && <p class="hint">{t("admin-verification-history-profile", { type: type.label })}</p>}
              <Details type={type} answers={fields} />
              <ul class="items">
                {all.map((submission) => (
                  <Sent key={submission.id} submission={submission} owner={nameOf(user)} />
                ))}
              </ul>
            </div>
          );
        }}
      </Loaded>
    </div>
  );
}
