import { requireNothingKept } from '../../call/kept.js';
import type { Output } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { describe, wrongType } from '../../errors/wording.js';
import { isSet } from '../../model/presence.js';
import type { Member } from '../../plan/nodes.js';
import type { Hook, Property, Recipe } from '../../plan/recipe.js';
import { expectedOf } from '../../plan/stored.js';
import { constantDefaultOf, isDefault } from './defaults.js';
import { flattenedGuard } from './references.js';

/** A member's value, or `undefined` where it is left out. */
export type Fetch = (object: object, output: Output) => unknown;

/** Nothing where reading the property is all that it takes. */
export function fetchOf({ property, via }: Member, wireOmitsDefault: boolean | undefined): Fetch | undefined {
  const { node, options, check } = property;
  const asked = wireOmitsDefault ?? options.omitDefault ?? node.plan.options.omitDefaults;
  const declaredDefault = asked && !options.required && !options.presence ? constantDefaultOf(property) : undefined;
  const isConditional = options.when !== undefined || options.presence;
  if (property.direct && via.length === 0 && !isConditional && !check && declaredDefault === undefined)
    return undefined;
  return (object, output) => {
    let owner: object | undefined = object;
    for (const step of via) if ((owner = flattenedIn(owner, step, output)) === undefined) return undefined;
    const value = valueIn(owner, property, output);
    if (value !== undefined) check?.(value, output);
    return declaredDefault !== undefined && isDefault(value, declaredDefault) ? undefined : value;
  };
}

function valueIn(owner: object, { key, node, options, get }: Property, output: Output): unknown {
  if (options.when && !options.when(owner, output.context)) return undefined;
  if (options.presence && !isSet(owner, key as never)) return undefined;
  const value = get(owner);
  if (value === undefined && !node.optional) throw wrongType(expectedOf(node), 'undefined');
  return value;
}

function flattenedIn(owner: object, property: Property, output: Output): object | undefined {
  const value = valueIn(owner, property, output);
  if (value === undefined || (value === null && property.node.nullable)) return undefined;
  const recipe = property.source as Recipe;
  if (typeof value !== 'object' || value === null) throw wrongType(expectedOf(property.node), describe(value));
  if (
    recipe.class &&
    Object.getPrototypeOf(value) !== recipe.class.prototype &&
    !property.node.plan.options.asDeclared
  ) {
    throw new PolywireError(
      'unknown-subtype',
      `A flattened ${recipe.name} has no type tag, so it cannot be ${describe(value)}`,
    );
  }
  requireNothingKept(value, output);
  return value;
}

/** The object's own hooks, then those of the objects that are flattened into it. */
export function hooksOf({ beforeWrite, properties }: Recipe): Hook[] {
  const nested = properties.flatMap((property): Hook[] => {
    const { source, node, check, options } = property;
    if (typeof source !== 'object') return [];
    const layout = node.kind === 'object' ? node.hierarchy.own : undefined;
    const guard = layout?.references && !options.computed ? [flattenedGuard(layout) as Hook] : [];
    const inner = [...guard, ...hooksOf(source), check ?? []].flat();
    if (inner.length === 0) return [];
    return [
      (owner, output) => {
        const value = flattenedIn(owner as object, property, output as Output);
        if (value !== undefined) for (const hook of inner) hook(value, output);
      },
    ];
  });
  return [...beforeWrite, ...nested];
}
