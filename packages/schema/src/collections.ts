/** The value under a key, which is made when it is first asked for. */
export function remember<K, V>(cache: Map<K, V>, key: K, create: () => V): V {
  if (!cache.has(key)) cache.set(key, create());
  return cache.get(key)!;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** Directed edges between keys, which keep the order in which they were first seen. */
export class Graph<Key> {
  private readonly predecessors = new Map<Key, Set<Key>>();

  add(key: Key): Set<Key> {
    return remember(this.predecessors, key, () => new Set());
  }

  precede(first: Key, second: Key): void {
    this.add(first);
    this.add(second).add(first);
  }

  /** Puts the keys in one component. */
  join(keys: readonly Key[]): void {
    keys.forEach((key, index) => this.precede(key, keys[(index + 1) % keys.length]!));
  }

  /** The strongly connected components by Tarjan's algorithm, each after those that precede it. */
  components(): Key[][] {
    const seen = new Map([...this.predecessors.keys()].map((key, index) => [key, index]));
    const depths = new Map<Key, number>();
    const stack: Key[] = [];
    const components: Key[][] = [];
    const visit = (key: Key): number => {
      const depth = stack.push(key) - 1;
      depths.set(key, depth);
      let lowest = depth;
      for (const other of this.predecessors.get(key)!) lowest = Math.min(lowest, depths.get(other) ?? visit(other));
      if (lowest < depth) return lowest;
      const component = stack.splice(depth);
      for (const member of component) depths.set(member, Infinity);
      components.push(component.sort((a, b) => seen.get(a)! - seen.get(b)!));
      return Infinity;
    };
    for (const key of seen.keys()) if (!depths.has(key)) visit(key);
    return components;
  }
}
