import { api } from "../api/client.ts";
import type { CsvQuery } from "../api/types.ts";
import { text } from "../texts/index.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { saveFile } from "../ui/download.ts";
import type { Range } from "./range.ts";

/** What every panel of the dashboard reports on. */
export interface Scope {
  path: { creatorId: string };
  range: Range;
  /** Changes whenever the panels should ask again. */
  version: string;
}

export function CsvButton({ scope, name, query }: { scope: Scope; name: string; query: CsvQuery }) {
  const { path, range } = scope;
  async function download() {
    const params = { path, query: { ...range, ...query } };
    const { data } = await api.GET("/api/v1/creators/{creatorId}/analytics/export", { params, parseAs: "blob" });
    if (data) saveFile(`${query.by ?? query.report}-${range.from}-${range.to}.csv`, data);
  }
  return (
    <ActionButton kind="quiet" icon="download" label={text.dashboard.csvOf(name)} action={download}>
      {text.dashboard.csv}
    </ActionButton>
  );
}
