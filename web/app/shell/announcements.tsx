import { signal } from "@preact/signals";
import { data, publicApi } from "../api/client.ts";
import { inBrowser } from "../storage.ts";
import { t } from "../texts/catalogue.ts";
import { Button } from "../ui/buttons.tsx";

const DISMISSED = "dismissed";
const MAX_REMEMBERED = 50;

const fetchAnnouncements = () => data(publicApi.GET("/api/v1/app/announcements"));

const current = signal<Awaited<ReturnType<typeof fetchAnnouncements>>>([]);
const dismissed = signal(inBrowser.get(DISMISSED)?.split(",") ?? []);

/** The app is whole without them, so a failure shows nothing. */
export async function loadAnnouncements(): Promise<void> {
  current.value = await fetchAnnouncements().catch(() => []);
}

function dismiss(id: string): void {
  dismissed.value = [id, ...dismissed.value].slice(0, MAX_REMEMBERED);
  inBrowser.set(DISMISSED, dismissed.value.join());
}

export function Announcements() {
  const shown = current.value.filter(({ id }) => !dismissed.value.includes(id));
  return (
    <>
      {shown.map(({ id, title, content, type }) => (
        <section key={id} class="announcement" data-type={type.toLowerCase()} aria-label={title}>
          <div>
            <strong>{title}</strong>
            {/* The server sanitises it, and the policy bars inline script */}
            <div dangerouslySetInnerHTML={{ __html: content }} />
          </div>
          <Button kind="quiet" icon="x" label={t("shell-dismiss", { title })} onClick={() => dismiss(id)} />
        </section>
      ))}
    </>
  );
}
