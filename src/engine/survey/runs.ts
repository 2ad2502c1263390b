/** Splits a list wherever an item does not belong with the one before it. */
export function runs<Item>(items: readonly Item[], belong: (before: Item, next: Item) => boolean): Item[][] {
  const found: Item[][] = [];
  items.forEach((item, at) => (at > 0 && belong(items[at - 1]!, item) ? found.at(-1)!.push(item) : found.push([item])));
  return found;
}
