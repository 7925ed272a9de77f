import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { t } from "../../texts/catalogue.ts";
import { type ListProps, PagedList } from "../../ui/paged-list.tsx";
import { CurrentSection } from "../section.ts";
import { Screen, type ScreenProps } from "./layout.tsx";

/** Headed as the menu names it. */
export function SectionScreen({ about, ...rest }: Omit<ScreenProps, "title">) {
  const section = useContext(CurrentSection);
  return <Screen title={t(section.title)} about={about ?? t(section.about)} {...rest} />;
}

interface Props<Item> extends Pick<ScreenProps, "about" | "actions">, Omit<ListProps<Item>, "embedded" | "icon"> {
  /** For the empty list, where the section's own does not suit. */
  icon?: ListProps<Item>["icon"];
  /** Shown between the title and the list. */
  above?: ComponentChildren;
}

/** The usual section: a title with its actions, then filters, a page of rows or why there are none, and a pager. */
export function ListScreen<Item>({ about, actions, above, ...list }: Props<Item>) {
  const { icon } = useContext(CurrentSection);
  return (
    <SectionScreen about={about} actions={actions}>
      {above}
      <PagedList icon={icon} {...list} />
    </SectionScreen>
  );
}
