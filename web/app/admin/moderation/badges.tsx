import { useState } from "preact/hooks";
import { api, data } from "../../api/client.ts";
import type { ProfileType } from "../../community/types.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { Button } from "../../ui/buttons.tsx";
import { Field } from "../../ui/fields.tsx";
import { Card } from "../../ui/layout.tsx";
import { PagedList, type Paging } from "../../ui/paged-list.tsx";
import { nameOf, Row, type Someone, UserLink } from "../parts/layout.tsx";
import { DocumentHistory } from "./history.tsx";

const filters = () => [
  { name: "search", label: t("admin-verification-badges-search") },
  {
    name: "verificationStatus",
    label: t("admin-verification-badges-shown"),
    options: labels("community-verification-states", ["verified", "suspended", "rejected"]),
  },
];

function Suspend({ user }: { user: Someone }) {
  const params = { path: { userId: user.id } };
  return (
    <Ask
      button={t("admin-verification-badges-suspend")}
      title={t("admin-verification-badges-ask-suspension", { name: nameOf(user) })}
      about={t("admin-verification-badges-suspension-about")}
      submit={t("admin-verification-badges-confirm-suspension")}
      done={t("admin-verification-badges-suspended", { name: nameOf(user) })}
      danger
      onSubmit={(values) =>
        api.PATCH("/api/v1/admin/verification/users/{userId}/suspend", {
          params,
          body: { reason: values("reason").trim() },
        })
      }
    >
      <Field
        name="reason"
        label={t("admin-verification-reason")}
        hint={t("admin-verification-reason-hint")}
        rows={3}
        maxLength={500}
      />
    </Ask>
  );
}

function Reinstate({ user }: { user: Someone }) {
  const params = { path: { userId: user.id } };
  return (
    <Ask
      button={t("admin-verification-badges-reinstate")}
      title={t("admin-verification-badges-ask-reinstatement", { name: nameOf(user) })}
      submit={t("admin-verification-badges-confirm-reinstatement")}
      done={t("admin-verification-badges-reinstated", { name: nameOf(user) })}
      onSubmit={() => api.PATCH("/api/v1/admin/verification/users/{userId}/reinstate", { params })}
    />
  );
}

function Person({ user, types }: { user: Someone & { verificationStatus: string }; types: ProfileType[] }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <Row title={<UserLink user={user} />} facts={[user.displayName, user.email]}>
      <div class="stack submission">
        <div class="row">
          <Button
            label={t("admin-verification-badges-documents-of", { name: nameOf(user) })}
            expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            {t("admin-verification-badges-documents")}
          </Button>
          {user.verificationStatus === "verified" && <Suspend user={user} />}
          {user.verificationStatus === "suspended" && <Reinstate user={user} />}
        </div>
        {isOpen && <DocumentHistory user={user} isSuspended={user.verificationStatus === "suspended"} types={types} />}
      </div>
    </Row>
  );
}

const loadUsers = (query: Paging) => data(api.GET("/api/v1/admin/users", { params: { query } }));

export function Badges({ types }: { types: ProfileType[] }) {
  return (
    <Card title={t("admin-verification-badges-title")}>
      <PagedList
        load={loadUsers}
        filters={filters()}
        icon="users"
        empty={t("admin-verification-badges-empty")}
        embedded
      >
        {(user) => <Person user={user} types={types} />}
      </PagedList>
    </Card>
  );
}
