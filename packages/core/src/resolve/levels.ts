import type { FieldDefinition } from '../model/registry.js';
import type { Plan } from '../plan/nodes.js';
import type { Hook, Recipe } from '../plan/recipe.js';
import { ownOf } from '../runtime/objects.js';
import type { Instance } from './catalog.js';
import { runCheck } from './checks.js';
import { overlay, variantIn, varied } from './overlay.js';

/** The hooks and checks of every level, the root's first. */
export function hooksOfChain(chain: readonly Instance[]): Pick<Recipe, 'beforeWrite' | 'afterRead'> {
  const checks = chain.flatMap(({ options: { check } }) => (check ? [runCheck(check)] : []));
  const hooks = (name: 'beforeWrite' | 'afterRead'): Hook[] =>
    chain.flatMap(({ options }): Hook[] =>
      options[name] ? [(value, { context }) => options[name]!(value, context)] : [],
    );
  return { beforeWrite: [...hooks('beforeWrite'), ...checks], afterRead: [...hooks('afterRead'), ...checks] };
}

/** The fields of each level under the codec's overrides. A field that a subclass declares again stays in its level. */
export function fieldsByLevel(plan: Plan, chain: readonly Instance[]): FieldDefinition[][] {
  const fields = new Map<string, FieldDefinition & { depth: number }>();
  chain.forEach(({ name, definition }, depth) => {
    for (const field of definition.fields) {
      const variant = variantIn(field.options, plan);
      if (variant === false) {
        fields.delete(field.key);
        continue;
      }
      const inherited = fields.get(field.key);
      if (inherited && field.key.startsWith('#')) {
        plan.fault(`${name}.${field.key}: a base class stores a private member of the same name`);
      }
      fields.set(field.key, {
        ...field,
        type: variant?.type ?? field.type,
        options: overlay(inherited?.options ?? {}, varied(field.options, plan)),
        depth: inherited?.depth ?? depth,
      });
    }
  });
  // Only now, so that no subclass brings back what an override of its base hides.
  const declared = [...fields.keys()];
  for (const { name, overrides } of chain) {
    for (const { fields: changes = {}, only } of overrides) {
      for (const key of [...Object.keys(changes), ...(only ?? [])]) {
        if (!declared.includes(key)) plan.fault(`${name}.${key}: an override names it, but it is not a field`);
      }
      for (const [key, field] of fields) {
        const change = ownOf(changes, key);
        if (change === false || only?.includes(key) === false) fields.delete(key);
        else if (change)
          fields.set(key, { ...field, type: change.type ?? field.type, options: overlay(field.options, change) });
      }
    }
  }
  return chain.map((_, depth) => [...fields.values()].filter((field) => field.depth === depth));
}
