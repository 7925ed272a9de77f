import { useState } from "preact/hooks";
import { api, data } from "../../api/client.ts";
import type { ProfileType } from "../../community/types.ts";
import { moderation } from "../../texts/admin-moderation.ts";
import { text } from "../../texts/index.ts";
import { Ask } from "../../ui/ask.tsx";
import { Button } from "../../ui/buttons.tsx";
import { Field } from "../../ui/fields.tsx";
import { Card } from "../../ui/layout.tsx";
import { PagedList, type Paging } from "../../ui/paged-list.tsx";
import { nameOf, Row, type Someone, UserLink } from "../parts/layout.tsx";
import { DocumentHistory } from "./history.tsx";

const { badges: words, queue } = moderation;
const { states } = text.community.verification;

const FILTERS = [
  { name: "search", label: words.search },
  {
    name: "verificationStatus",
    label: words.shown,
    options: { verified: states.verified, suspended: states.suspended, rejected: states.rejected },
  },
];

function Suspend({ user }: { user: Someone }) {
  const params = { path: { userId: user.id } };
  return (
    <Ask
      button={words.suspend}
      title={words.askSuspension(nameOf(user))}
      about={words.suspensionAbout}
      submit={words.confirmSuspension}
      done={words.suspended(nameOf(user))}
      danger
      onSubmit={(values) =>
        api.PATCH("/api/v1/admin/verification/users/{userId}/suspend", {
          params,
          body: { reason: values("reason").trim() },
        })
      }
    >
      <Field name="reason" label={queue.reason} hint={queue.reasonHint} rows={3} maxLength={500} />
    </Ask>
  );
}

function Reinstate({ user }: { user: Someone }) {
  const params = { path: { userId: user.id } };
  return (
    <Ask
      button={words.reinstate}
      title={words.askReinstatement(nameOf(user))}
      submit={words.confirmReinstatement}
      done={words.reinstated(nameOf(user))}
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
          <Button label={words.documentsOf(nameOf(user))} expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {words.documents}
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
    <Card title={words.title}>
      <PagedList load={loadUsers} filters={FILTERS} icon="users" empty={words.empty} embedded>
        {(user) => <Person user={user} types={types} />}
      </PagedList>
    </Card>
  );
}
