import type { Hierarchy } from '../plan/nodes.js';

/**
 * Compiles each hierarchy once, or each key that stands for one. A type that contains itself gets a stand-in that
 * forwards to the finished function. Every recursion passes through a hierarchy, so no other node needs this.
 */
export function perHierarchy<Args extends [unknown?, unknown?, unknown?], Result, Key = Hierarchy>(
  compile: (hierarchy: Key) => (...args: Args) => Result,
): (hierarchy: Key) => (...args: Args) => Result {
  type Compiled = (a: unknown, b: unknown, c: unknown) => Result;
  const compiled = new Map<Key, unknown>();
  return (hierarchy) => {
    if (!compiled.has(hierarchy)) {
      compiled.set(hierarchy, ((a, b, c) => finished(a, b, c)) satisfies Compiled);
      const finished = compile(hierarchy) as unknown as Compiled;
      compiled.set(hierarchy, finished);
    }
    return compiled.get(hierarchy) as (...args: Args) => Result;
  };
}
