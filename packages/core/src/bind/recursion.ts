import type { Hierarchy } from '../plan/nodes.js';

/**
 * Memoizes a compile function per hierarchy, or per key that identifies one. A recursive type gets a placeholder that
 * forwards to the finished function, and a lazy type is compiled on the placeholder's first call. Every recursion
 * passes through a hierarchy, so no other node needs this.
 */
export function perHierarchy<Args extends [unknown?, unknown?, unknown?], Result, Key = Hierarchy>(
  compile: (hierarchy: Key) => (...args: Args) => Result,
): (hierarchy: Key) => (...args: Args) => Result {
  type Compiled = (a: unknown, b: unknown, c: unknown) => Result;
  const compiled = new Map<Key, unknown>();
  return (hierarchy) => {
    if (!compiled.has(hierarchy)) {
      compiled.set(hierarchy, ((a, b, c) => finished(a, b, c)) satisfies Compiled);
      let finished: Compiled = (a, b, c) => (finished = compile(hierarchy) as unknown as Compiled)(a, b, c);
      if (!isLazy(hierarchy)) compiled.set(hierarchy, (finished = compile(hierarchy) as unknown as Compiled));
    }
    return compiled.get(hierarchy) as (...args: Args) => Result;
  };
}

/** A key may hold its hierarchy. */
function isLazy(key: unknown): boolean {
  const { hierarchy = key as Hierarchy } = (key ?? {}) as { hierarchy?: Hierarchy };
  return hierarchy?.lazy === true;
}
