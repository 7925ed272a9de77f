import { can } from "../../session.ts";
import { limits as words } from "../../texts/admin-settings.ts";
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

const FILTERS = [
  { name: "search", label: words.search },
  { name: "only", label: words.show, options: words.filters },
];

const ABOVE_ZERO = { pattern: String.raw`\s*[1-9]\d{0,8}\s*`, problem: words.atLeastOne };

const overrides = () => storedValue("rate_limits") as Record<string, Limit>;

export const rate = ({ limit, windowSeconds }: Limit) => words.rate(limit, windowSeconds);

/** All limits are one setting. After a conflict this builds on the newer one, so the other change is kept. */
const setLimit = (name: string, limit?: Limit) => save({ rate_limits: { ...overrides(), [name]: limit } });

function Actions({ route, own }: { route: Route; own?: Limit }) {
  const { limit, windowSeconds } = own ?? route;
  return (
    <>
      {own && (
        <Ask
          icon="history"
          title={words.restoreOne(route.name)}
          about={words.about(rate(route))}
          submit={words.restore}
          done={words.restored}
          onSubmit={() => setLimit(route.name)}
        />
      )}
      <Edit
        name={route.name}
        about={words.about(rate(route))}
        onSubmit={(values) =>
          setLimit(route.name, { limit: Number(values("limit")), windowSeconds: Number(values("rate_limits")) })
        }
      >
        <div class="pair">
          <WholeField name="limit" label={words.limit} defaultValue={String(limit)} {...ABOVE_ZERO} />
          {/* The server blames the whole setting, and only the window can be at fault */}
          <WholeField
            name="rate_limits"
            label={words.window}
            hint={words.windowRule}
            defaultValue={String(windowSeconds)}
            {...ABOVE_ZERO}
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
      facts={[route.summary, own && words.byDefault(rate(route))]}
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
      filters={FILTERS}
      icon="clock"
      empty={words.none}
    >
      {(route) => <RouteRow route={route} />}
    </PagedList>
  );
}
