import type { Pattern } from "../rules/rule";
import { NO_RULE } from "./number-index";

type TrieNode = Record<Pattern["kind"], number> & { next?: Map<number, TrieNode> };

const newNode = (): TrieNode => ({ contains: NO_RULE, starts: NO_RULE, ends: NO_RULE });

/** The first `contains`, `starts` or `ends` rule that matches a text. A trie, so more patterns cost no more time. */
export class PatternIndex {
  private readonly root = newNode();

  add({ kind, text }: Pattern, rule: number): void {
    let node = this.root;
    for (let at = 0; at < text.length; at++) {
      const branches = (node.next ??= new Map<number, TrieNode>());
      const unit = text.charCodeAt(at);
      if (!branches.has(unit)) branches.set(unit, newNode());
      node = branches.get(unit)!;
    }
    node[kind] = Math.min(node[kind], rule);
  }

  firstRule(text: string): number {
    let first = NO_RULE;
    if (!this.root.next) return first;
    for (let start = 0; start < text.length; start++) {
      let node = this.root.next.get(text.charCodeAt(start));
      for (let end = start + 1; node; node = node.next?.get(text.charCodeAt(end++))) {
        first = Math.min(first, node.contains, start === 0 ? node.starts : first);
        if (end === text.length) first = Math.min(first, node.ends);
      }
    }
    return first;
  }
}
