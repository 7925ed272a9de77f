import { useEffect, useRef, useState } from "preact/hooks";
import { api } from "../../api/client.ts";
import { loadProfileTypes } from "../../community/requests.ts";
import type { ProfileType } from "../../community/types.ts";
import { moderation } from "../../texts/admin-moderation.ts";
import { Ask } from "../../ui/ask.tsx";
import { ActionButton, Button } from "../../ui/buttons.tsx";
import { changed } from "../../ui/changes.ts";
import { PagedList, type Paging, pageOf } from "../../ui/paged-list.tsx";
import { Row } from "../parts/layout.tsx";
import { SectionScreen } from "../parts/section-screen.tsx";
import { TypeForm } from "./type-form.tsx";

const words = moderation.types;

const loadPage = async (paging: Paging) => pageOf(await loadProfileTypes(), paging);

async function addExamples() {
  await api.POST("/api/v1/admin/profile-types/examples");
  changed(words.examplesAdded);
}

function TypeRow({ type: { name, label, fields, reviewPriority }, onEdit }: { type: ProfileType; onEdit(): void }) {
  const actions = (
    <>
      <Button kind="quiet" icon="pencil" label={words.edit(label)} onClick={onEdit} />
      <Ask
        icon="trash"
        title={words.askDelete(label)}
        about={words.deleteAbout}
        submit={words.confirmDelete}
        done={words.deleted}
        danger
        onSubmit={() => api.DELETE("/api/v1/admin/profile-types/{name}", { params: { path: { name } } })}
      />
    </>
  );
  return (
    <Row
      title={label}
      facts={[name, words.fieldCount(fields.length), words.priorityOf(reviewPriority)]}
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
      <SectionScreen about={words.about}>
        {!draft && (
          <div class="row">
            <Button kind="primary" icon="plus" onClick={() => setDraft({})}>
              {words.add}
            </Button>
            <ActionButton action={addExamples}>{words.addExamples}</ActionButton>
          </div>
        )}
        {draft ? (
          <TypeForm type={draft.type} onClose={() => setDraft(null)} />
        ) : (
          <PagedList load={loadPage} icon="id" empty={words.empty}>
            {(type) => <TypeRow type={type} onEdit={() => setDraft({ type })} />}
          </PagedList>
        )}
      </SectionScreen>
    </div>
  );
}
