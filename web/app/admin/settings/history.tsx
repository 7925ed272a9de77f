import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { t } from "../../texts/catalogue.ts";
import { PagedList } from "../../ui/paged-list.tsx";
import { Row, UserLink } from "../parts/layout.tsx";
import { type Limit, rate } from "./limits.tsx";
import { describe, isSame } from "./values.ts";

type Changes = Record<string, { from: unknown; to: unknown }>;

/** One line for each setting, and for each route whose limit differs. */
function lines(changes: Changes): [name: string, change: string][] {
  return Object.entries(changes).flatMap(([key, { from, to }]): [string, string][] => {
    if (key !== "rate_limits")
      return [[key, t("admin-settings-history-change", { from: describe(from), to: describe(to) })]];
    const [before, after] = [from ?? {}, to ?? {}] as [Record<string, Limit>, Record<string, Limit>];
    const said = (limit?: Limit) => (limit ? rate(limit) : t("admin-settings-by-default"));
    return Object.keys({ ...before, ...after })
      .filter((route) => !isSame(before[route], after[route]))
      .map((route) => [
        route,
        t("admin-settings-history-change", { from: said(before[route]), to: said(after[route]) }),
      ]);
  });
}

export function History() {
  return (
    <PagedList
      load={(query) => data(api.GET("/api/v1/admin/settings/history", { params: { query } }))}
      icon="history"
      empty={t("admin-settings-history-none")}
    >
      {({ version, changedAt, changedBy, changes }) => (
        <Row
          title={t("admin-settings-history-version", { version })}
          facts={[
            dateTime(changedAt),
            changedBy ? <UserLink user={changedBy} /> : t("admin-settings-history-no-author"),
          ]}
        >
          {lines(changes as Changes).map(([name, change]) => (
            <p key={name}>
              <code>{name}</code>: {change}
            </p>
          ))}
        </Row>
      )}
    </PagedList>
  );
}
