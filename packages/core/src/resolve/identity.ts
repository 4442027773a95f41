import { annotation } from '../plan/keys.js';
import { isPlainObject } from '../runtime/objects.js';
import { shared } from '../runtime/shared.js';

const serials = shared('serials', () => ({ count: 0, of: new WeakMap<object, number>() }));

/** A number that tells this object from all others in a key. */
export function serialOf(thing: object): number {
  if (!serials.of.has(thing)) serials.of.set(thing, serials.count++);
  return serials.of.get(thing)!;
}

/** Equal for equal options, in whichever order they were written. The depth stops at options that contain themselves. */
export function fingerprintOf(value: unknown, depth = 8): string {
  if (Object(value) !== value) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (depth === 0 || !(Array.isArray(value) || isPlainObject(value))) return `#${serialOf(value as object)}`;
  return `{${Object.entries(value)
    .map(([key, part]) => `${JSON.stringify(key)}:${fingerprintOf(part, depth - 1)}`)
    .sort()}}`;
}

/** Numbers the options that change a type's bytes, for the keys of one plan. */
export function annotator(): (options: object) => string {
  const numbers = new Map<string, number>();
  return (options) => {
    const fingerprint = fingerprintOf(options);
    if (!numbers.has(fingerprint)) numbers.set(fingerprint, numbers.size);
    return annotation(numbers.get(fingerprint)!);
  };
}
