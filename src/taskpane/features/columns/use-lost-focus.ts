import { useEffect, useRef, type RefObject } from "react";

/** Focuses an element when it appears or `key` changes, if the control that was pressed has gone from the page. */
export function useLostFocus<Target extends HTMLElement>(key?: unknown): RefObject<Target | null> {
  const target = useRef<Target>(null);
  useEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body) target.current?.focus();
  }, [key]);
  return target;
}
