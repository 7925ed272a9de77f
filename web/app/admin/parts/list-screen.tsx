import type { ComponentChildren } from "preact";
import { type ListProps, PagedList } from "../../ui/paged-list.tsx";
import { Screen, type ScreenProps } from "./layout.tsx";

interface Props<Item> extends Omit<ScreenProps, "children">, Omit<ListProps<Item>, "embedded"> {
  /** Shown between the title and the list. */
  above?: ComponentChildren;
}

/** The usual staff screen: a title with its actions, then filters, a page of rows or why there are none, and a pager. */
export function ListScreen<Item>({ title, about, actions, above, ...list }: Props<Item>) {
  return (
    <Screen title={title} about={about} actions={actions}>
      {above}
      <PagedList {...list} />
    </Screen>
  );
}
