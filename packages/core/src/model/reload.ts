import { shared } from '../runtime/shared.js';
import type { Definition } from './registry.js';

// Hot reload runs a module again under a new query, as in `circle.ts?t=17`. That tells the new version of a class from
// another class of the same name.

export const reloads = shared('reloads', () => ({
  /** Where each model was declared. Putting a stack into words is slow, so it waits until two models clash. */
  origins: new WeakMap<Definition, Error>(),
  /** Per base, its latest subtype of each name, id and tag. */
  claims: new WeakMap<object, Map<string, Definition>>(),
  /** For the prototype of a class that was reloaded, that of its next version. */
  successors: new WeakMap<object, object>(),
  /** How often a model has been replaced. */
  count: 0,
}));

/** Whether `later` was declared by another run of a module that led to `earlier`. */
export function isReloadOf(later: Definition, earlier: Definition): boolean {
  const before = queriesOf(earlier);
  return [...queriesOf(later)].some(([file, query]) => before.has(file) && before.get(file) !== query);
}

/** The subtypes that stay when `added` joins them: if it is a reload of one, none from the earlier run of its module. */
export function survivorsOf(base: object, subtypes: Definition[], added: Definition): Definition[] {
  const rival = claim(base, added).find((earlier) => isReloadOf(added, earlier));
  if (rival === undefined) return subtypes;
  if (rival.class && added.class && rival.class !== added.class && rival.name === added.name) {
    reloads.successors.set(rival.class.prototype, added.class.prototype);
  }
  reloads.count++;
  return subtypes.includes(rival) ? subtypes.filter((subtype) => !isReloadOf(added, subtype)) : subtypes;
}

/** Notes the name, id and tag of a subtype, and gives the subtypes that had one of them before. */
function claim(base: object, definition: Definition): Definition[] {
  const claims = reloads.claims.get(base) ?? new Map<string, Definition>();
  reloads.claims.set(base, claims);
  const { name = definition.name, id, tag } = definition.options;
  return Object.entries({ name, id, tag }).flatMap(([kind, value]) => {
    const rival = claims.get(`${kind} ${value}`);
    if (value !== undefined) claims.set(`${kind} ${value}`, definition);
    return rival ?? [];
  });
}

/** The query of each file in the stack. A file that merely awaits the module does not count. */
function queriesOf(definition: Definition): Map<string, string> {
  const frames = reloads.origins.get(definition)?.stack?.split('\n') ?? [];
  return new Map(
    frames.flatMap((frame) => {
      const [, file, query = ''] = /^(?!\s*(?:at )?async\b)[^/]*(\/[^?]*)(\?.*)?:\d+:\d+\)?$/.exec(frame) ?? [];
      return file === undefined ? [] : [[file, query]];
    }),
  );
}
