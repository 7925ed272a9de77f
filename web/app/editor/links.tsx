import { platform } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Empty, Note, Problem } from "../ui/feedback.tsx";
import { AddLink } from "./add-link.tsx";
import { LinkRow } from "./link-row.tsx";
import type { EditorProps } from "./preview.ts";
import { useReorder } from "./reorder.ts";
import { links, orderFailure, saveOrder, unsavedOrder } from "./store.ts";
import { Transfer } from "./transfer.tsx";

export function Links({ workspace }: EditorProps) {
  const { list, handleOf, draggedId, spoken } = useReorder();
  const maxLinks = platform.value?.maxLinks ?? Infinity;
  return (
    <>
      {links.value.length < maxLinks ? <AddLink /> : <Note>{t("editor-links-full", { max: maxLinks })}</Note>}
      <Problem failure={orderFailure.value} retry={saveOrder} />
      {links.value.length === 0 && <Empty icon="link">{t("editor-links-empty")}</Empty>}
      <ul class="link-list" ref={list} aria-label={t("editor-links-list")}>
        {links.value.map((link) => (
          <LinkRow key={link.id} link={link} handle={handleOf(link)} isDragged={link.id === draggedId} />
        ))}
      </ul>
      <p class="hint" id="reorder-help" hidden={links.value.length < 2}>
        {unsavedOrder.value && !orderFailure.value ? t("editor-links-saving-order") : t("editor-links-reorder-help")}
      </p>
      <p class="spoken" role="status">
        {spoken}
      </p>
      <Transfer workspace={workspace} />
    </>
  );
}
