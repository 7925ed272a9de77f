import { useState } from "preact/hooks";
import { api, data } from "../../api/client.ts";
import { moderation } from "../../texts/admin-moderation.ts";
import { ActionButton } from "../../ui/buttons.tsx";
import { Icon } from "../../ui/icon.tsx";

const words = moderation.queue;

/** Asks for the link only when a reviewer wants it, since the link expires. */
export function DocumentView({ id, owner }: { id: string; owner: string }) {
  const [link, setLink] = useState<{ viewUrl: string; expiresIn: number }>();
  async function fetchLink() {
    setLink(await data(api.GET("/api/v1/admin/verification/{id}/document", { params: { path: { id } } })));
  }
  return (
    <div class="stack document-view">
      <div class="row">
        <ActionButton icon="file-text" action={fetchLink}>
          {link ? words.renewLink : words.view}
        </ActionButton>
        {link && (
          <a
            class="button"
            href={link.viewUrl}
            target="_blank"
            rel="noopener noreferrer"
            title={words.documentOf(owner)}
          >
            <Icon name="external-link" />
            {words.openInTab}
          </a>
        )}
      </div>
      {link && (
        <p class="hint" role="status">
          {words.linkLife(link.expiresIn / 60)}
        </p>
      )}
    </div>
  );
}
