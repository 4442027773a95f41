import { isPlainObject } from '../runtime/objects.js';

/** Core's own options that may be plain objects. Any other such option is a format's. */
const ATOMIC = ['as', 'check', 'default', 'discriminator', 'fields', 'migrations', 'type', 'versionMember'];

/** Lays options over others. Those of a format are merged too, so that changing one keeps the rest. */
export function overlay<Options extends object>(base: Options, changes: Options): Options {
  const merged = Object.entries(changes).map(([key, value]: [string, unknown]) => {
    const earlier: unknown = base[key as keyof Options];
    return [
      key,
      isPlainObject(earlier) && isPlainObject(value) && !ATOMIC.includes(key) ? { ...earlier, ...value } : value,
    ];
  });
  return { ...base, ...Object.fromEntries(merged) };
}
