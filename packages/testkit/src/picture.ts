import { DateOnly, DateTime, DateTimeOffset, Decimal, TimeOnly, TimeSpan } from '@polywire/core';

const EXACT = [Decimal, DateTime, DateTimeOffset, DateOnly, TimeOnly, TimeSpan];

/**
 * A value as a tree that shows what deep equality overlooks: the order of maps and sets, and which objects are shared.
 * A property that is `undefined` counts as missing.
 */
export function picture(root: unknown): unknown {
  const seen = new Map<object, number>();
  function draw(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const name = Object.getPrototypeOf(value)?.constructor.name;
    if (value instanceof Date) return { Date: value.toJSON() };
    if (value instanceof Uint8Array) return { bytes: [...value].join() };
    if (EXACT.some((type) => value instanceof type)) return { [name]: String(value) };
    if (seen.has(value)) return { sameAs: seen.get(value) };
    seen.set(value, seen.size);
    if (value instanceof Map) return { [name]: [...value].map(([key, item]) => [draw(key), draw(item)]) };
    if (value instanceof Set || Array.isArray(value)) return { [name]: [...value].map(draw) };
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    members.sort(([a], [b]) => (a < b ? -1 : 1));
    return { [name]: Object.fromEntries(members.map(([key, member]) => [`.${key}`, draw(member)])) };
  }
  return draw(root);
}
