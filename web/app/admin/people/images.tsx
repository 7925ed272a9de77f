import { useEffect, useMemo, useState } from "preact/hooks";
import { api, data } from "../../api/client.ts";
import { Failure } from "../../api/failure.ts";
import { dateTime } from "../../format.ts";
import { can } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { Button } from "../../ui/buttons.tsx";
import { Spinner } from "../../ui/feedback.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { Card } from "../../ui/layout.tsx";
import { Modal } from "../../ui/modal.tsx";
import { PagedList } from "../../ui/paged-list.tsx";
import { Badge } from "../parts/layout.tsx";
import type { User, UserImage } from "../types.ts";

const ONE_IMAGE = "/api/v1/admin/users/{id}/images/{imageId}";

type Path = { id: string; imageId: string };

/** Its owner or a colleague may have deleted it since the list was read. */
function nullIfGone(thrown: unknown): null {
  if (thrown instanceof Failure && thrown.status === 404) return null;
  throw thrown;
}

/** By the staff's route, since the public address is dead while the account is not active. */
function useImage(path: Path) {
  const file = useLoad(async () => {
    const reply = await api.GET(ONE_IMAGE, { params: { path }, parseAs: "stream" }).catch(nullIfGone);
    // The connection can also break after the headers.
    return reply && (await reply.response.blob().catch(Failure.offline));
  });
  const url = useMemo(() => file.value && URL.createObjectURL(file.value), [file.value]);
  useEffect(() => (url ? () => URL.revokeObjectURL(url) : undefined), [url]);
  return { url, isGone: file.value === null, failure: file.failure, retry: file.reload };
}

function Thumbnail({ url, name }: { url: string; name: string }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="admin-thumbnail" title={t("admin-images-enlarge")} onClick={() => setOpen(true)}>
        <img src={url} alt={name} />
      </button>
      {isOpen && (
        <Modal title={name} wide onClose={() => setOpen(false)}>
          {(close) => (
            <>
              <img class="admin-enlarged" src={url} alt={name} />
              <Button onClick={close}>{t("admin-images-close")}</Button>
            </>
          )}
        </Modal>
      )}
    </>
  );
}

function Tile({ userId, image: { id, isAvatar, createdAt } }: { userId: string; image: UserImage }) {
  const path = { id: userId, imageId: id };
  const { url, isGone, failure, retry } = useImage(path);
  const name = t("admin-images-one", { time: dateTime(createdAt) });
  return (
    <li>
      {url ? (
        <Thumbnail url={url} name={name} />
      ) : (
        <div class="admin-thumbnail hint">
          {failure ? (
            <p role="status">
              {t("admin-images-not-loaded")}{" "}
              <button type="button" class="text-button" onClick={retry}>
                {t("common-retry")}
              </button>
            </p>
          ) : isGone ? (
            <p>{t("admin-images-gone")}</p>
          ) : (
            <Spinner />
          )}
        </div>
      )}
      {isAvatar && <Badge>{t("admin-images-avatar")}</Badge>}
      <p class="hint">{dateTime(createdAt)}</p>
      {can("users:write") && (
        <Ask
          icon="trash"
          button={t("admin-remove")}
          title={t("admin-images-ask-removal")}
          about={t(isAvatar ? "admin-images-avatar-removal-about" : "admin-images-removal-about")}
          submit={t("admin-remove")}
          done={t("admin-images-removed")}
          danger
          onSubmit={() => api.DELETE(ONE_IMAGE, { params: { path } }).catch(nullIfGone)}
        >
          {url && <img class="admin-doomed" src={url} alt={name} />}
        </Ask>
      )}
    </li>
  );
}

export function Images({ user: { id, status } }: { user: User }) {
  return (
    <Card title={t("admin-images-title")} about={status !== "ACTIVE" && t("admin-images-offline")}>
      <div class="admin-images">
        <PagedList
          load={(query) => data(api.GET("/api/v1/admin/users/{id}/images", { params: { path: { id }, query } }))}
          icon="photo"
          empty={t("admin-images-none")}
          embedded
        >
          {(image) => <Tile userId={id} image={image} />}
        </PagedList>
      </div>
    </Card>
  );
}
