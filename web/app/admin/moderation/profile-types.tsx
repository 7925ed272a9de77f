import { useEffect, useRef, useState } from "preact/hooks";
import { api } from "../../api/client.ts";
import { loadProfileTypes } from "../../community/requests.ts";
import type { ProfileType } from "../../community/types.ts";
import { t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { ActionButton, Button } from "../../ui/buttons.tsx";
import { changed } from "../../ui/changes.ts";
import { PagedList, type Paging, pageOf } from "../../ui/paged-list.tsx";
import { Row } from "../parts/layout.tsx";
import { SectionScreen } from "../parts/section-screen.tsx";
import { TypeForm } from "./type-form.tsx";

const loadPage = async (paging: Paging) => pageOf(await loadProfileTypes(), paging);

async function addExamples() {
  await api.POST("/api/v1/admin/profile-types/examples");
  changed(t("admin-profile-types-examples-added"));
}

function TypeRow({ type: { name, label, fields, reviewPriority }, onEdit }: { type: ProfileType; onEdit(): void }) {
  const actions = (
    <>
      <Button kind="quiet" icon="pencil" label={t("admin-profile-types-edit", { label })} onClick={onEdit} />
      <Ask
        icon="trash"
        title={t("admin-profile-types-ask-delete", { label })}
        about={t("admin-profile-types-delete-about")}
        submit={t("admin-profile-types-confirm-delete")}
        done={t("admin-profile-types-deleted")}
        danger
        onSubmit={() => api.DELETE("/api/v1/admin/profile-types/{name}", { params: { path: { name } } })}
      />
    </>
  );
  return (
    <Row
      title={label}
      facts={[
        name,
        t("admin-profile-types-field-count", { fields: fields.length }),
        t("admin-profile-types-priority-of", { priority: reviewPriority }),
      ]}
      actions={actions}
    />
  );
}

export function ProfileTypes() {
  // Null once a form has closed. A draft without a type is a new one.
  const [draft, setDraft] = useState<{ type?: ProfileType } | null>();
  const box = useRef<HTMLDivElement>(null);
  // The form and the list take turns, and each takes away the button that had the focus.
  useEffect(() => {
    if (draft !== undefined) box.current?.querySelector<HTMLElement>(draft ? "input" : "h1")?.focus();
  }, [draft]);

  return (
    <div ref={box}>
      <SectionScreen about={t("admin-profile-types-about")}>
        {!draft && (
          <div class="row">
            <Button kind="primary" icon="plus" onClick={() => setDraft({})}>
              {t("admin-profile-types-add")}
            </Button>
            <ActionButton action={addExamples}>{t("admin-profile-types-add-examples")}</ActionButton>
          </div>
        )}
        {draft ? (
          <TypeForm type={draft.type} onClose={() => setDraft(null)} />
        ) : (
          <PagedList load={loadPage} icon="id" empty={t("admin-profile-types-empty")}>
            {(type) => <TypeRow type={type} onEdit={() => setDraft({ type })} />}
          </PagedList>
        )}
      </SectionScreen>
    </div>
  );
}
