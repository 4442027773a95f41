import { type Hook, runCheck } from '../bind/checks.js';
import type { Context, Migration } from '../model/options.js';
import type { FieldDefinition } from '../model/registry.js';
import type { Class } from '../model/type.js';
import type { Accessors } from './accessors.js';
import type { Instance } from './catalog.js';
import type { Node, Plan } from './nodes.js';
import { overlay } from './overlay.js';

/** How the objects of one type are made from stored members, and taken apart into them. */
export interface Recipe {
  readonly name: string;
  /** Missing for a plain object. */
  readonly class: Class | undefined;
  readonly create: ((members: object, context: Context) => unknown) | undefined;
  readonly properties: readonly Property[];
  /** For a layout of old versions: how the outdated levels' properties are got from what was stored. */
  readonly upgrades: readonly Upgrade[];
  readonly beforeWrite: readonly Hook[];
  readonly afterRead: readonly Hook[];
}

export interface Property extends Accessors {
  readonly key: string;
  /** The name in documents and paths. */
  readonly name: string;
  readonly node: Node;
  readonly options: FieldDefinition['options'];
  readonly makeDefault: (() => unknown) | undefined;
  readonly check: Hook | undefined;
  /** The index of the member that stores it, the recipe of a flattened object, or nothing where a migration gives it. */
  readonly source: number | Recipe | undefined;
}

export interface Upgrade {
  /** Builds the plain object of the old version. */
  readonly old: Recipe;
  readonly steps: readonly Migration[];
  /** The properties that the last step gives. */
  readonly properties: readonly Property[];
}

/** The hooks and checks of every level, the root's first. */
export function hooksOf(chain: readonly Instance[]): Pick<Recipe, 'beforeWrite' | 'afterRead'> {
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
      const inherited = fields.get(field.key);
      if (inherited && field.key.startsWith('#')) {
        plan.fault(`${name}.${field.key}: a base class stores a private member of the same name`);
      }
      fields.set(field.key, {
        ...field,
        options: overlay(inherited?.options ?? {}, field.options),
        depth: inherited?.depth ?? depth,
      });
    }
  });
  // Only now, so that no subclass brings back what an override of its base hides.
  const declared = [...fields.keys()];
  for (const { name, overrides } of chain) {
    for (const { fields: changes = {}, only } of overrides) {
      for (const key of [...Object.keys(changes), ...(only ?? [])]) {
        if (!declared.includes(key)) plan.fault(`${name}.${key}: an override names it, but it is no field`);
      }
      for (const [key, field] of fields) {
        const change = Object.hasOwn(changes, key) ? changes[key] : undefined;
        if (change === false || only?.includes(key) === false) fields.delete(key);
        else if (change)
          fields.set(key, { ...field, type: change.type ?? field.type, options: overlay(field.options, change) });
      }
    }
  }
  return chain.map((_, depth) => [...fields.values()].filter((field) => field.depth === depth));
}
