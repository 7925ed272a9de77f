import { useRef, useState } from "preact/hooks";
import type { Link } from "../api/types.ts";
import { t } from "../texts/catalogue.ts";
import { links, moveLink } from "./store.ts";

const SCROLL_MARGIN = 90;
const SCROLL_STEP = 10;

export interface Handle {
  onKeyDown(event: KeyboardEvent): void;
  onPointerDown(event: PointerEvent): void;
}

/** Follows a mouse, finger or pen until it lifts, and scrolls while it is held near an edge of the window. */
function followPointer(start: PointerEvent, onFrame: (y: number) => void, onEnd: () => void): void {
  let y = start.clientY;
  let frame = requestAnimationFrame(function tick() {
    if (y < Math.min(SCROLL_MARGIN, start.clientY)) scrollBy(0, -SCROLL_STEP);
    if (y > Math.max(innerHeight - SCROLL_MARGIN, start.clientY)) scrollBy(0, SCROLL_STEP);
    onFrame(y);
    frame = requestAnimationFrame(tick);
  });
  const listening = new AbortController();
  const { signal } = listening;
  const end = () => {
    listening.abort();
    cancelAnimationFrame(frame);
    onFrame(y);
    onEnd();
  };
  const move = (event: PointerEvent) => {
    y = event.clientY;
  };
  addEventListener("pointermove", move, { signal });
  addEventListener("pointerup", end, { signal });
  addEventListener("pointercancel", end, { signal });
}

/** Moves the rows of a list of links by dragging their handles, or with the arrow keys on them. */
export function useReorder() {
  const list = useRef<HTMLUListElement>(null);
  const [draggedId, setDraggedId] = useState<string>();
  const [spoken, setSpoken] = useState("");
  const placeOf = (link: Link) => links.value.findIndex(({ id }) => id === link.id);

  function move(link: Link, to: number) {
    if (to < 0 || to >= links.value.length || to === placeOf(link)) return;
    moveLink(link.id, to);
    setSpoken(t("editor-links-moved", { title: link.title, place: to + 1, count: links.value.length }));
  }

  function drag(link: Link, start: PointerEvent) {
    const row = (start.currentTarget as Element).closest("li");
    if (!row || start.button !== 0) return;
    const grip = start.clientY - row.getBoundingClientRect().top;
    const follow = (y: number) => {
      row.style.translate = "";
      row.style.translate = `0 ${y - grip - row.getBoundingClientRect().top}px`;
      const others = [...(list.current?.children ?? [])].filter((other) => other !== row);
      const above = others.map((other) => other.getBoundingClientRect()).filter((box) => box.top + box.height / 2 < y);
      move(link, above.length);
    };
    setDraggedId(link.id);
    followPointer(start, follow, () => {
      row.style.translate = "";
      setDraggedId(undefined);
    });
  }

  function step(link: Link, event: KeyboardEvent) {
    const from = placeOf(link);
    const to = { ArrowUp: from - 1, ArrowDown: from + 1, Home: 0, End: links.value.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    move(link, to);
    // An element loses the focus when it is moved in the document.
    const handle = event.currentTarget as HTMLElement;
    requestAnimationFrame(() => handle.focus());
  }

  const handleOf = (link: Link): Handle => ({
    onKeyDown: (event) => step(link, event),
    onPointerDown: (event) => drag(link, event),
  });
  return { list, handleOf, draggedId, spoken };
}
