import { useState } from "preact/hooks";
import { api, data } from "../../api/client.ts";
import { t } from "../../texts/catalogue.ts";
import { ActionButton } from "../../ui/buttons.tsx";
import { Icon } from "../../ui/icon.tsx";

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
          {t(link ? "admin-verification-renew-link" : "admin-verification-view")}
        </ActionButton>
        {link && (
          <a
            class="button"
            href={link.viewUrl}
            target="_blank"
            rel="noopener noreferrer"
            title={t("admin-verification-document-of", { name: owner })}
          >
            <Icon name="external-link" />
            {t("admin-verification-open-in-tab")}
          </a>
        )}
      </div>
      {link && (
        <p class="hint" role="status">
          {t("admin-verification-link-life", { minutes: link.expiresIn / 60 })}
        </p>
      )}
    </div>
  );
}
