import { EXACT_VALUE } from '../runtime/brand.js';

/** Whether two values have the same classes and contents. An object of `a` that `standsApart` equals only itself. */
export function equal(a: unknown, b: unknown, standsApart?: (object: object) => boolean): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (standsApart?.(a) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date) return a.getTime() === (b as Date).getTime();
  const left = contentsOf(a);
  const right = contentsOf(b);
  return (
    left !== undefined && left.length === right?.length && left.every((item, i) => equal(item, right[i], standsApart))
  );
}

function contentsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (value instanceof Map || value instanceof Set || value instanceof Uint8Array) return [...value];
  // Other classes may hold private state, so two of them are never known to be equal.
  const transparent = Object.getPrototypeOf(value) === Object.prototype || EXACT_VALUE in value;
  return transparent ? Object.entries(value) : undefined;
}
