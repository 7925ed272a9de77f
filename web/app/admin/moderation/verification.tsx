import { api, data } from "../../api/client.ts";
import { Details } from "../../community/details.tsx";
import { documentTypeName } from "../../community/document-type.ts";
import { loadProfileTypes } from "../../community/requests.ts";
import type { ProfileType, Submission } from "../../community/types.ts";
import { dateTime } from "../../format.ts";
import { can } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { Loaded } from "../../ui/feedback.tsx";
import { Field } from "../../ui/fields.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { PagedList, type Paging } from "../../ui/paged-list.tsx";
import { orNull } from "../parts/inputs.tsx";
import { Badge, Row, UserLink } from "../parts/layout.tsx";
import { SectionScreen } from "../parts/section-screen.tsx";
import { Badges } from "./badges.tsx";
import { DocumentView } from "./document.tsx";

const MAX_NOTES = 1000;

function Decisions({ id, name }: { id: string; name: string }) {
  const review = (action: "APPROVE" | "REJECT", notes: string) =>
    api.PATCH("/api/v1/admin/verification/{id}/review", {
      params: { path: { id } },
      body: { action, notes: orNull(notes) },
    });
  return (
    <>
      <Ask
        kind="primary"
        button={t("admin-verification-approve")}
        title={t("admin-verification-ask-approval", { name })}
        submit={t("admin-verification-confirm-approval")}
        done={t("admin-verification-approved", { name })}
        onSubmit={(values) => review("APPROVE", values("notes"))}
      >
        <Field
          name="notes"
          label={t("admin-verification-notes")}
          hint={t("admin-verification-notes-hint")}
          rows={2}
          maxLength={MAX_NOTES}
          optional
        />
      </Ask>
      <Ask
        button={t("admin-verification-reject")}
        title={t("admin-verification-ask-rejection", { name })}
        submit={t("admin-verification-confirm-rejection")}
        done={t("admin-verification-rejected", { name })}
        danger
        onSubmit={(values) => review("REJECT", values("notes"))}
      >
        <Field
          name="notes"
          label={t("admin-verification-reason")}
          hint={t("admin-verification-reason-hint")}
          rows={3}
          maxLength={MAX_NOTES}
        />
      </Ask>
    </>
  );
}

function Waiting({ submission, type }: { submission: Submission; type?: ProfileType }) {
  const { id, userId, userName, userEmail, documentType, fields, createdAt } = submission;
  const name = userName ?? userEmail ?? t("community-unnamed");
  return (
    <Row
      title={<UserLink user={{ id: userId, displayName: name }} />}
      badges={type && <Badge>{type.label}</Badge>}
      facts={[
        userEmail,
        t("admin-verification-sent", { kind: documentTypeName(documentType), time: dateTime(createdAt) }),
      ]}
    >
      <div class="stack submission">
        <Details type={type} answers={fields} />
        <DocumentView id={id} owner={name} />
        <div class="row">
          <Decisions id={id} name={name} />
        </div>
      </div>
    </Row>
  );
}

const loadQueue = (query: Paging) => data(api.GET("/api/v1/admin/verification/queue", { params: { query } }));

export function VerificationQueue() {
  const types = useLoad(loadProfileTypes);
  return (
    <SectionScreen about={t("admin-verification-about")}>
      <Loaded from={types}>
        {(all) => (
          <div class="stack">
            <PagedList load={loadQueue} icon="rosette-discount-check" empty={t("admin-verification-empty")}>
              {(item) => <Waiting submission={item} type={all.find(({ name }) => name === item.profileType)} />}
            </PagedList>
            {can("users:read") && <Badges types={all} />}
          </div>
        )}
      </Loaded>
    </SectionScreen>
  );
}
