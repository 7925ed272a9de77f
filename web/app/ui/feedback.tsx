import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { t } from "../texts/catalogue.ts";
import type { Load } from "./hooks.ts";
import type { IconName } from "./icon.tsx";
import { Icon } from "./icon.tsx";

const TOAST_MS = 4000;
const NOTE_ICONS = { info: "info-circle", good: "circle-check", bad: "alert-circle" } as const;

export function Note({ tone = "info", children }: { tone?: keyof typeof NOTE_ICONS; children: ComponentChildren }) {
  return (
    <div class={`note ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <Icon name={NOTE_ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

export function Problem({ failure, retry }: { failure?: Error; retry?: () => void }) {
  if (!failure) return null;
  return (
    <Note tone="bad">
      {failure.message}{" "}
      {retry && (
        <button type="button" class="text-button" onClick={retry}>
          {t("common-retry")}
        </button>
      )}
    </Note>
  );
}

export const Spinner = () => <div class="loading" role="status" aria-label={t("common-loading")} />;

export function Loaded<T>({ from, children }: { from: Load<T>; children: (value: T) => ComponentChildren }) {
  if (from.failure) return <Problem failure={from.failure} retry={from.reload} />;
  if (from.value === undefined) return <Spinner />;
  return (
    <div class="loaded" aria-busy={from.loading}>
      {children(from.value)}
    </div>
  );
}

export function Empty({ icon, children }: { icon: IconName; children: ComponentChildren }) {
  return (
    <div class="empty">
      <Icon name={icon} />
      <p>{children}</p>
    </div>
  );
}

const toastText = signal("");
let toastTimer: number | undefined;

/** Confirms something that worked. Failures stay beside their cause instead. */
export function toast(message: string): void {
  toastText.value = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => {
    toastText.value = "";
  }, TOAST_MS);
}

export function Toasts() {
  return (
    <div class="toasts" role="status">
      {toastText.value && (
        <p>
          <Icon name="check" />
          {toastText.value}
        </p>
      )}
    </div>
  );
}
