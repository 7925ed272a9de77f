import { useEffect, useRef, useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { isFailure } from "../api/failure.ts";
import type { ImportOptions, ImportReport } from "../api/types.ts";
import { withoutScheme } from "../format.ts";
import { text } from "../texts/index.ts";
import { ActionButton, Button } from "../ui/buttons.tsx";
import { Note, Problem, Spinner, toast } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Select } from "../ui/select.tsx";
import { readBack, settleOrder } from "./store.ts";

/** More than a page can hold, so only the tail of a long run of refusals is ever left off. */
const MAX_ROWS_SHOWN = 200;
const BADGES: Record<string, string> = { new: "badge good", refused: "badge bad" };
const words = text.transfer;

function Rows({ rows }: Pick<ImportReport, "rows">) {
  const refusedFirst = [...rows].sort((a, b) => Number(b.status === "refused") - Number(a.status === "refused"));
  return (
    <>
      <ul class="items import-rows" aria-label={words.rows}>
        {refusedFirst.slice(0, MAX_ROWS_SHOWN).map(({ row, title, url, status, problem }) => (
          <li key={row}>
            <div>
              <strong>
                <span class="hint">{words.row(row)}</span> <bdi>{title}</bdi>
              </strong>
              <p class="hint">{withoutScheme(url)}</p>
              {problem && <p class="error">{problem}</p>}
            </div>
            <span class={BADGES[status] ?? "badge"}>{words.statuses[status]}</span>
          </li>
        ))}
      </ul>
      {rows.length > MAX_ROWS_SHOWN && <p class="hint">{words.moreRows(rows.length - MAX_ROWS_SHOWN)}</p>}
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
  const encodings = encoding
    ? { ...words.encodings, [encoding]: words.encodings[encoding] ?? encoding }
    : { "": words.choose, ...words.encodings };
  return (
    <>
      {(encoding || isUnreadable) && (
        <Select
          name="encoding"
          label={words.encoding}
          hint={isUnreadable ? words.unreadableHint : words.encodingHint}
          options={encodings}
          value={encoding ?? ""}
          onValue={(chosen) => onChange({ ...options, encoding: chosen })}
        />
      )}
      {(report?.datesAmbiguous || options.dates) && (
        <Select
          name="dates"
          label={words.dates}
          options={options.dates ? words.dateOrders : { "": words.choose, ...words.dateOrders }}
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
      {refused > 0 ? <Note tone="bad">{words.refused(refused)}</Note> : <Note>{words.ready(added)}</Note>}
      {ignoredColumns.length > 0 && <p class="hint">{words.ignored(ignoredColumns)}</p>}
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
      toast(words.imported(added));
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
            {words.confirm(report.added)}
          </ActionButton>
        )}
        <Button onClick={onClose}>{text.common.cancel}</Button>
      </div>
    </div>
  );
}
