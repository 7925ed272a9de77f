import { t } from "../texts/catalogue.ts";
import { Button } from "../ui/buttons.tsx";
import { Empty } from "../ui/feedback.tsx";

export const SHORT_LIST = 7;
/** The most that the API gives at once. The CSV has every row. */
export const LONG_LIST = 100;

export interface Row {
  label: string;
  /** Sets the length of the row's bar. */
  weight: number;
  cells: string[];
}

interface Props {
  headings: string[];
  rows: Row[];
  total: number;
  empty: string;
  onMore(): void;
}

export function Ranking({ headings, rows, total, empty, onMore }: Props) {
  if (rows.length === 0) return <Empty icon="chart-bar">{empty}</Empty>;
  const heaviest = Math.max(1, ...rows.map(({ weight }) => weight));
  const hasMore = total > rows.length;
  return (
    <>
      <table class="ranking">
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ label, weight, cells }) => (
            <tr>
              <th scope="row" title={label} style={{ "--share": `${(100 * weight) / heaviest}%` }}>
                <bdi>{label}</bdi>
              </th>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {hasMore && rows.length < LONG_LIST && (
        <Button kind="quiet" onClick={onMore}>
          {t("dashboard-more", { count: total - rows.length })}
        </Button>
      )}
      {hasMore && rows.length >= LONG_LIST && <p class="hint">{t("dashboard-rest-in-csv", { total })}</p>}
    </>
  );
}
