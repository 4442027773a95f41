import type { Variants } from '../model/options.js';
import type { Plan } from '../plan/nodes.js';
import { isPlainObject, ownOf } from '../runtime/objects.js';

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

/** The options under the codec's variant of them. */
export function varied<Options extends { readonly variants?: Variants<object | false> }>(
  options: Options,
  plan: Plan,
): Options {
  const changes = variantIn(options, plan);
  return changes ? overlay(options, changes as Options) : options;
}

export function variantIn<Change>(
  { variants }: { readonly variants?: Variants<Change> },
  { options: { variant = '' } }: Plan,
): Change | undefined {
  return ownOf(variants, variant);
}
