import { type ComponentChildren, Fragment } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { navigate, path, query } from "../router.ts";
import { t } from "../texts/catalogue.ts";
import { Button } from "./buttons.tsx";
import { useFresh } from "./changes.ts";
import { Empty, Loaded } from "./feedback.tsx";
import { type Chosen, defaultOf, type Filter, Filters } from "./filters.tsx";
import type { IconName } from "./icon.tsx";

export interface Paging {
  page: number;
  size: number;
}

export type Paged<Item> = Paging & { items: Item[]; total: number };

export interface ListProps<Item> {
  /** `query` holds the chosen filters too, so it can be sent as it is. */
  load(query: Paging, chosen: Chosen): Promise<Paged<Item>>;
  filters?: Filter[];
  icon: IconName;
  /** Said when there is nothing, and no filter is to blame. */
  empty: string;
  /** For a short list inside a card. A screen's main list keeps its filters and page in the address instead. */
  embedded?: boolean;
  /** Draws one `li`. */
  children(item: Item): ComponentChildren;
}

function useChoices(isOwn: boolean): [Chosen, (next: Chosen) => void] {
  const own = useState<Chosen>({});
  if (isOwn) return own;
  const keep = (next: Chosen) =>
    navigate(`${path.value}?${new URLSearchParams(next)}`.replace(/\?$/, ""), { replace: true });
  return [Object.fromEntries(query.value), keep];
}

function Pager({ page, size, total, turnTo }: Paging & { total: number; turnTo(page: number): void }) {
  return (
    <div class="row spread pager">
      <p class="hint" role="status">
        {t("common-list-shown", { first: (page - 1) * size + 1, last: Math.min(page * size, total), total })}
      </p>
      <div class="row">
        {page > 1 && <Button icon="chevron-left" label={t("common-list-previous")} onClick={() => turnTo(page - 1)} />}
        {page * size < total && (
          <Button icon="chevron-right" label={t("common-list-next")} onClick={() => turnTo(page + 1)} />
        )}
      </div>
    </div>
  );
}

export function PagedList<Item>({ load, filters = [], icon, empty, embedded = false, children }: ListProps<Item>) {
  const [{ page: wanted, ...given }, keep] = useChoices(embedded);
  const page = Math.max(1, Math.floor(Number(wanted)) || 1);
  const size = embedded ? 10 : 20;
  const values = filters.map((filter) => [filter.name, given[filter.name] ?? defaultOf(filter)]);
  const chosen: Chosen = Object.fromEntries(values.filter(([, value]) => value));
  const isFiltered = filters.some((filter) => (chosen[filter.name] ?? "") !== defaultOf(filter));
  const list = useFresh(() => load({ ...chosen, page, size }, chosen), [page, JSON.stringify(chosen)]);
  const box = useRef<HTMLDivElement>(null);

  function turnTo(next: number) {
    keep({ ...given, page: String(next) });
    box.current?.focus({ preventScroll: true });
    if (box.current && box.current.getBoundingClientRect().top < 0) box.current.scrollIntoView();
  }

  // Such as after deleting the only row of the last page.
  const isPastEnd = !!list.value && list.value.items.length === 0 && list.value.page > 1;
  useEffect(() => {
    if (isPastEnd) turnTo(Math.max(1, Math.ceil((list.value?.total ?? 0) / size)));
  }, [isPastEnd]);

  return (
    <div ref={box} tabIndex={-1} class={embedded ? "stack paged-list" : "card stack paged-list"}>
      {filters.length > 0 && (
        <Filters filters={filters} chosen={given} choose={(some) => keep({ ...given, ...some })} />
      )}
      <Loaded from={list}>
        {({ items, ...paging }) =>
          items.length === 0 ? (
            <Empty icon={isFiltered ? "search" : icon}>
              {isFiltered ? t("common-list-no-matches") : empty}{" "}
              {isFiltered && (
                <button type="button" class="text-button" onClick={() => keep({})}>
                  {t("common-list-clear")}
                </button>
              )}
            </Empty>
          ) : (
            <>
              <ul class="items">
                {items.map((item) => (
                  <Fragment key={(item as { id?: unknown }).id ?? JSON.stringify(item)}>{children(item)}</Fragment>
                ))}
              </ul>
              {(!embedded || paging.total > size) && <Pager {...paging} turnTo={turnTo} />}
            </>
          )
        }
      </Loaded>
    </div>
  );
}

/** Lets `PagedList` show what the server sends whole. */
export function pageOf<Item>(all: Item[], { page, size }: Paging): Paged<Item> {
  return { items: all.slice((page - 1) * size, page * size), total: all.length, page, size };
}
