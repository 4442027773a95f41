// The sorts of feature, by what they do to a draft.
import type { Draft, Feature } from '../draft/draft.js';
import type { ObjectType } from '../draft/object-type.js';
import type { Member, Shape } from '../draft/shape.js';
import type { Source } from '../draft/source.js';

/** Adds a type, which may take in what the draft has so far. */
export function type(name: string, make: (draft: Draft) => Shape): Feature {
  return { name, build: (draft) => void draft.add(make(draft)) };
}

/** A type around all that the draft has so far. */
export function wrapper(name: string, wrap: (inner: Shape, draft: Draft) => Shape): Feature {
  return type(name, (draft) => wrap(draft.take(), draft));
}

/** Changes the last member. */
export function memberTrait(name: string, change: (member: Member, draft: Draft) => void): Feature {
  return { name, build: (draft) => change(draft.last(), draft) };
}

/** Changes every class and struct. The model gets a class if it has none. */
export function objectTrait(name: string, change: (type: ObjectType, draft: Draft) => void, group?: string): Feature {
  return {
    name,
    group,
    prepare: (draft) => void draft.traits.push((object) => change(object, draft)),
    finish: ensureClass,
  };
}

/** One feature for each value of a codec option. */
export function option(path: string, ...values: Source[]): Feature[] {
  return values.map((value) => ({
    name: `${path}=${value.replaceAll("'", '')}`,
    group: path,
    prepare: (draft) => void (draft.options[path] = value),
  }));
}

/** Options that are turned on. */
export const switches = (...paths: string[]): Feature[] => paths.flatMap((path) => option(path, 'true'));

/** The same features, which also prepare the draft in a further way. */
export function also(features: readonly Feature[], prepare: (draft: Draft) => void): Feature[] {
  return features.map((feature) => ({
    ...feature,
    prepare(draft) {
      feature.prepare?.(draft);
      prepare(draft);
    },
  }));
}

/** The same options, each of which sees to it that the model has something for it to act on. */
export function actingOn(options: readonly Feature[], make: (draft: Draft) => Shape): Feature[] {
  return options.map((feature) => ({ ...feature, finish: (draft) => void draft.add(make(draft)) }));
}

/** The same options, in a model that has a class. */
export const onObjects = (options: readonly Feature[]): Feature[] =>
  options.map((feature) => ({ ...feature, finish: ensureClass }));

function ensureClass(draft: Draft): void {
  if (!draft.declared.some(({ kind }) => kind === 'class')) draft.add(draft.object(draft.takeMembers(), 'class'));
}
