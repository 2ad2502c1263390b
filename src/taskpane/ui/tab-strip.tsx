import { useEffect, useRef, type KeyboardEvent, type ReactElement } from "react";

interface Props<Id extends string> {
  readonly labels: Readonly<Record<Id, string>>;
  readonly selected: Id;
  onSelect(id: Id): void;
}

/** Tabs in Fluent's style. Its own TabList puts hidden focus stops in the page, which axe counts as violations. */
export function TabStrip<Id extends string>({ labels, selected, onSelect }: Props<Id>): ReactElement {
  const ids = Object.keys(labels) as Id[];
  const strip = useRef<HTMLDivElement>(null);

  // Coming back from a page must not leave the keyboard nowhere. At start-up, the focus stays with the sheet.
  useEffect(() => {
    if (document.hasFocus()) strip.current?.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
  }, []);

  function step({ key }: KeyboardEvent): void {
    const at = ids.indexOf(selected);
    const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[key];
    if (wanted === undefined) return;
    const index = (wanted + ids.length) % ids.length;
    onSelect(ids[index]!);
    strip.current?.querySelectorAll("button")[index]?.focus();
  }

  return (
    <div ref={strip} className="tabs grow" role="tablist" onKeyDown={step}>
      {ids.map((id) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === selected}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {labels[id]}
        </button>
      ))}
    </div>
  );
}
