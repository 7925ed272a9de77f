import { useRef } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import { reloadProfile } from "../session.ts";
import type { Workspace } from "../team/workspace.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton, Button } from "../ui/buttons.tsx";
import { Problem, toast } from "../ui/feedback.tsx";
import { useAction } from "../ui/hooks.ts";
import { initial } from "../ui/page-preview.tsx";

/** Sharp at the largest size that a theme shows, on the densest screen. */
const SIDE = 400;

/** The middle square of a picture. A phone's photo would be over the upload limit, and slow for every visitor. */
async function squared(file: File): Promise<Blob> {
  const image = await createImageBitmap(file).catch(() => {
    throw new Failure("upload.not_an_image");
  });
  const crop = Math.min(image.width, image.height);
  const side = Math.min(SIDE, crop);
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const pen = canvas.getContext("2d");
  if (!pen) return file;
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, (image.width - crop) / 2, (image.height - crop) / 2, crop, crop, 0, 0, side, side);
  const type = file.type === "image/jpeg" ? file.type : "image/png";
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob ?? file), type, 0.92));
}

async function upload(picked: File): Promise<string> {
  const file = await squared(picked);
  const form = new FormData();
  form.set("file", file, picked.name);
  const { url } = await data(api.POST("/api/v1/uploads/image", { body: { file }, bodySerializer: () => form }));
  return url;
}

/** Kept for another try, which neither asks for the file again nor stores it twice. */
interface Choice {
  file: File;
  url?: string;
}

async function save(choice: Choice): Promise<void> {
  choice.url ??= await upload(choice.file);
  await api.PATCH("/api/v1/users/avatar", { body: { avatarUrl: choice.url } });
  await reloadProfile();
  toast(t("editor-design-photo-saved"));
}

async function remove(): Promise<void> {
  await api.POST("/api/v1/users/avatar/remove");
  await reloadProfile();
}

export function Avatar({ owner: { avatarUrl, displayName, username } }: { owner: Workspace }) {
  const { run, busy, failure } = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const choice = useRef<Choice>(null);
  const saveChoice = () => run(async () => choice.current && save(choice.current));
  return (
    <div class="row">
      {avatarUrl ? (
        <img class="avatar" src={avatarUrl} alt={t("editor-design-photo")} />
      ) : (
        <div class="avatar" aria-hidden="true">
          {initial(displayName || username || "")}
        </div>
      )}
      <input
        ref={picker}
        type="file"
        accept="image/*"
        hidden
        onChange={({ currentTarget: input }) => {
          const [file] = input.files ?? [];
          input.value = "";
          if (!file) return;
          choice.current = { file };
          saveChoice();
        }}
      />
      <Button icon="upload" busy={busy} onClick={() => busy || picker.current?.click()}>
        {t(avatarUrl ? "editor-design-change-photo" : "editor-design-add-photo")}
      </Button>
      {avatarUrl && <ActionButton kind="quiet" icon="trash" label={t("editor-design-remove-photo")} action={remove} />}
      <Problem failure={failure} retry={failure?.mayPass ? saveChoice : undefined} />
    </div>
  );
}
