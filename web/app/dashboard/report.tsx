import type { CsvQuery } from "../api/types.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { saveFile } from "../ui/download.ts";
import type { Range } from "./range.ts";
import type { Reports } from "./sources.ts";

/** What every panel of the dashboard reports on. */
export interface Scope {
  reports: Reports;
  range: Range;
  /** Changes whenever the panels should ask again. */
  version: string;
}

export function CsvButton({ scope, name, query }: { scope: Scope; name: string; query: CsvQuery }) {
  const { reports, range } = scope;
  async function download() {
    const file = await reports.csv({ ...range, ...query });
    if (file) saveFile(`${query.by ?? query.report}-${range.from}-${range.to}.csv`, file);
  }
  return (
    <ActionButton kind="quiet" icon="download" label={t("dashboard-csv-of", { report: name })} action={download}>
      {t("dashboard-csv")}
    </ActionButton>
  );
}
