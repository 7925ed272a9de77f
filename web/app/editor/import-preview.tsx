import { useEffect, useRef, useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { Failure, isFailure } from "../api/failure.ts";
import type { ImportOptions, ImportReport } from "../api/types.ts";
import { withoutScheme } from "../format.ts";
import { labels, t, textFor } from "../texts/catalogue.ts";
import { ActionButton, Button } from "../ui/buttons.tsx";
import { Note, Problem, Spinner, toast } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Select } from "../ui/select.tsx";
import { readBack, settleOrder } from "./store.ts";

/** More than a page can hold, so only the tail of a long run of refusals is ever left off. */
const MAX_ROWS_SHOWN = 200;
const BADGES: Record<string, string> = { new: "badge good", refused: "badge bad" };

/** By the names that the preview reports. */
const ENCODINGS = [
  "windows-1252",
  "macintosh",
  "IBM850",
  "IBM437",
  "windows-1250",
  "windows-1257",
  "windows-1251",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-874",
  "windows-1258",
  "GBK",
  "Big5",
  "Shift_JIS",
  "EUC-KR",
  "UTF-8",
] as const;

function describeCause({ code, details }: NonNullable<ImportReport["rows"][number]["cause"]>): string {
  const failure = new Failure(code, 400, details);
  const cells = Object.entries(failure.fields).map(([column, problem]) => t("transfer-in-column", { column, problem }));
  return cells.join(" ") || failure.message;
}

function Rows({ rows }: Pick<ImportReport, "rows">) {
  const refusedFirst = [...rows].sort((a, b) => Number(b.status === "refused") - Number(a.status === "refused"));
  return (
    <>
      <ul class="items import-rows" aria-label={t("transfer-rows")}>
        {refusedFirst.slice(0, MAX_ROWS_SHOWN).map(({ row, title, url, status, cause }) => (
          <li key={row}>
            <div>
              <strong>
                <span class="hint">{t("transfer-row", { number: row })}</span> <bdi>{title}</bdi>
              </strong>
              <p class="hint">{withoutScheme(url)}</p>
              {cause && <p class="error">{describeCause(cause)}</p>}
            </div>
            <span class={BADGES[status] ?? "badge"}>{textFor("transfer-statuses", status)}</span>
          </li>
        ))}
      </ul>
      {rows.length > MAX_ROWS_SHOWN && (
        <p class="hint">{t("transfer-more-rows", { count: rows.length - MAX_ROWS_SHOWN })}</p>
      )}
    </>
  );
}

interface ChoicesProps {
  /** Absent if the file could not be read, as after a wrong choice of encoding. */
  report?: ImportReport;
  isUnreadable: boolean;
  options: ImportOptions;
  onChange(options: ImportOptions): void;
}

/** Asked only where the file leaves doubt. A choice that has been made stays, so that it can be changed. */
function Choices({ report, isUnreadable, options, onChange }: ChoicesProps) {
  const encoding = options.encoding ?? (report?.encodingGuessed ? report.encoding : undefined);
  const known: Record<string, string> = labels("transfer-encodings", ENCODINGS);
  const encodings = encoding
    ? { ...known, [encoding]: known[encoding] ?? encoding }
    : { "": t("transfer-choose"), ...known };
  const dateOrders = labels("transfer-date-orders", ["dmy", "mdy"]);
  return (
    <>
      {(encoding || isUnreadable) && (
        <Select
          name="encoding"
          label={t("transfer-encoding")}
          hint={t(isUnreadable ? "transfer-unreadable-hint" : "transfer-encoding-hint")}
          options={encodings}
          value={encoding ?? ""}
          onValue={(chosen) => onChange({ ...options, encoding: chosen })}
        />
      )}
      {(report?.datesAmbiguous || options.dates) && (
        <Select
          name="dates"
          label={t("transfer-dates")}
          options={options.dates ? dateOrders : { "": t("transfer-choose"), ...dateOrders }}
          value={options.dates ?? ""}
          onValue={(chosen) => onChange({ ...options, dates: chosen as ImportOptions["dates"] })}
        />
      )}
    </>
  );
}

function Summary({ report: { added, refused, ignoredColumns } }: { report: ImportReport }) {
  return (
    <>
      {refused > 0 ? (
        <Note tone="bad">{t("transfer-refused", { count: refused })}</Note>
      ) : (
        <Note>{t("transfer-ready", { added })}</Note>
      )}
      {ignoredColumns.length > 0 && <p class="hint">{t("transfer-ignored", { columns: ignoredColumns.join(", ") })}</p>}
    </>
  );
}

export function ImportPreview({ creatorId, file, onClose }: { creatorId: string; file: File; onClose(): void }) {
  const [options, setOptions] = useState<ImportOptions>({});
  const request = {
    params: { path: { creatorId }, query: options },
    headers: { "content-type": "text/csv" },
    body: file,
    bodySerializer: () => file,
  };
  const preview = useLoad(
    () => data(api.POST("/api/v1/creators/{creatorId}/links/import/preview", request)),
    [options],
  );

  // On a phone the preview opens below the edge of the screen.
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);

  async function confirm() {
    await settleOrder();
    try {
      const { added } = await data(api.POST("/api/v1/creators/{creatorId}/links/import", request));
      await readBack();
      toast(t("transfer-imported", { added }));
      onClose();
    } catch (thrown) {
      // The page has changed since the preview, and a new one says how.
      if (!isFailure(thrown, "creator.links.import_refused")) throw thrown;
      preview.reload();
    }
  }

  const { value: report, failure, loading } = preview;
  return (
    <div class="stack import">
      <h3 ref={heading} tabIndex={-1}>
        {file.name}
      </h3>
      <Problem failure={failure} retry={failure?.status === 400 ? undefined : preview.reload} />
      {!report && !failure && <Spinner />}
      {report && <Summary report={report} />}
      <Choices
        report={report}
        isUnreadable={isFailure(failure, "creator.links.import_unreadable")}
        options={options}
        onChange={setOptions}
      />
      {report && (
        <div class="stack loaded" aria-busy={loading}>
          <Rows rows={report.rows} />
        </div>
      )}
      <div class="row">
        {report && !loading && report.refused === 0 && report.added > 0 && (
          <ActionButton kind="primary" action={confirm}>
            {t("transfer-confirm", { added: report.added })}
          </ActionButton>
        )}
        <Button onClick={onClose}>{t("common-cancel")}</Button>
      </div>
    </div>
  );
}
