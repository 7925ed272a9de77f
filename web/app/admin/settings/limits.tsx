import { can } from "../../session.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import type { Chosen } from "../../ui/filters.tsx";
import { PagedList, pageOf } from "../../ui/paged-list.tsx";
import { Edit } from "../parts/actions.tsx";
import { WholeField } from "../parts/inputs.tsx";
import { Badge, Row } from "../parts/layout.tsx";
import type { Catalog } from "../types.ts";
import { save, storedValue } from "./store.ts";

type Route = Catalog["routes"][number];
export type Limit = Pick<Route, "limit" | "windowSeconds">;

const filters = () => [
  { name: "search", label: t("admin-settings-limits-search") },
  {
    name: "only",
    label: t("admin-settings-limits-show"),
    options: { "": t("admin-settings-limits-filters-all"), ...labels("admin-settings-limits-filters", ["changed"]) },
  },
];

const aboveZero = () => ({ pattern: String.raw`\s*[1-9]\d{0,8}\s*`, problem: t("admin-settings-limits-at-least-one") });

const UNITS = [
  [86_400, "days"],
  [3600, "hours"],
  [60, "minutes"],
  [1, "seconds"],
] as const;

const overrides = () => storedValue("rate_limits") as Record<string, Limit>;

export function rate({ limit, windowSeconds }: Limit): string {
  const [size, unit] = UNITS.find(([size]) => windowSeconds % size === 0) ?? UNITS[3];
  return t(`admin-settings-limits-per-${unit}`, { limit, count: windowSeconds / size });
}

/** All limits are one setting. After a conflict this builds on the newer one, so the other change is kept. */
const setLimit = (name: string, limit?: Limit) => save({ rate_limits: { ...overrides(), [name]: limit } });

function Actions({ route, own }: { route: Route; own?: Limit }) {
  const { limit, windowSeconds } = own ?? route;
  return (
    <>
      {own && (
        <Ask
          icon="history"
          title={t("admin-settings-limits-restore-one", { route: route.name })}
          about={t("admin-settings-limits-about", { rate: rate(route) })}
          submit={t("admin-settings-limits-restore")}
          done={t("admin-settings-limits-restored")}
          onSubmit={() => setLimit(route.name)}
        />
      )}
      <Edit
        name={route.name}
        about={t("admin-settings-limits-about", { rate: rate(route) })}
        onSubmit={(values) =>
          setLimit(route.name, { limit: Number(values("limit")), windowSeconds: Number(values("rate_limits")) })
        }
      >
        <div class="pair">
          <WholeField
            name="limit"
            label={t("admin-settings-limits-limit")}
            defaultValue={String(limit)}
            {...aboveZero()}
          />
          {/* The server blames the whole setting, and only the window can be at fault */}
          <WholeField
            name="rate_limits"
            label={t("admin-settings-limits-window")}
            hint={t("admin-settings-limits-window-rule")}
            defaultValue={String(windowSeconds)}
            {...aboveZero()}
          />
        </div>
      </Edit>
    </>
  );
}

function RouteRow({ route }: { route: Route }) {
  const own = overrides()[route.name];
  return (
    <Row
      title={<code>{route.name}</code>}
      badges={<Badge tone={own && "warn"}>{rate(own ?? route)}</Badge>}
      facts={[route.summary, own && t("admin-settings-limits-by-default", { rate: rate(route) })]}
      actions={can("system_settings:write") && <Actions route={route} own={own} />}
    />
  );
}

export function Limits({ routes }: Catalog) {
  const matching = ({ search = "", only }: Chosen) =>
    routes.filter(
      ({ name, summary }) =>
        `${name} ${summary}`.toLowerCase().includes(search.toLowerCase()) && (!only || name in overrides()),
    );
  return (
    <PagedList
      load={async (paging, chosen) => pageOf(matching(chosen), paging)}
      filters={filters()}
      icon="clock"
      empty={t("admin-settings-limits-none")}
    >
      {(route) => <RouteRow route={route} />}
    </PagedList>
  );
}
