import * as core from '@polywire/core';
import { Dice } from '../dice.js';
import { Draft, type Feature, type Route } from '../draft/draft.js';
import { Sampler } from '../draft/sampler.js';
import { arrayOf, optionsOf, type Settings, type Source } from '../draft/source.js';
import type { Target } from '../formats/target.js';
import { brand, type Sameness } from './difference.js';

/** All that decides a model and its values. */
export interface Case {
  readonly target: Target;
  readonly features: readonly Feature[];
  readonly seed: number;
}

export interface Script {
  /** Declares `type`, `options`, `earlier`, `relay` and `late`. */
  readonly model: Source;
  /** The first reaches every part of the model. */
  readonly values: readonly Source[];
  readonly route: Route;
  readonly sameness: Sameness;
}

/** What a script gives when it is run. */
export interface Program {
  readonly type: core.TypeLike;
  readonly options: core.CodecOptions;
  readonly earlier?: core.CodecOptions;
  readonly relay?: core.CodecOptions;
  late?(): void;
  readonly values: readonly (() => unknown)[];
}

const VALUES = 4;

export function scriptOf({ target, features, seed }: Case): Script {
  const draft = new Draft();
  // A call goes around the whole model.
  const ordered = features.toSorted((a, b) => Number(a.group === 'call') - Number(b.group === 'call'));
  for (const step of ['prepare', 'build', 'finish'] as const) {
    for (const feature of ordered) {
      // Dice of its own, so that a feature stays the same while a failing case loses others.
      draft.dice = new Dice(seed, feature.name, step);
      feature[step]?.(draft);
    }
    draft.mergesDateKinds = target.mergesDateKinds?.(draft.options) ?? false;
  }
  const root = draft.take();
  const { route, lateStatements } = draft;
  const optionsWith = (settings: Settings, ...own: Source[]): Source => {
    const overrides = [...route.common, ...own];
    return optionsOf(overrides.length === 0 ? settings : { ...settings, overrides: arrayOf(overrides) });
  };
  const model = [
    ...draft.statements,
    `const type = ${root.type};`,
    `const options = ${optionsWith(draft.options, ...route.main)};`,
    ...(route.earlier.length + route.main.length === 0
      ? []
      : [`const earlier = ${optionsOf({ overrides: arrayOf([...route.common, ...route.earlier]) })};`]),
    ...(route.relay.length === 0
      ? []
      : [`const relay = ${optionsWith(route.relayOptions, ...route.main, ...route.relay)};`]),
    ...(lateStatements.length === 0 ? [] : [`const late = () => { ${lateStatements.join(' ')} };`]),
  ];
  const values = Array.from({ length: VALUES }, (_, i) => {
    const sampler = new Sampler(new Dice(seed, i), i === 0, draft.sharing);
    return sampler.finish(root.value(sampler));
  });
  return { model: model.join('\n'), values, route, sameness: draft };
}

/** Unlike `Object.assign`, it takes `__proto__` for a property. */
const make = (object: object, members: object): object =>
  Object.defineProperties(object, Object.getOwnPropertyDescriptors(members));

const scope = { ...core, make, brand };

export function load({ model, values }: Script): Program {
  const thunks = arrayOf(values.map((value) => `($ = []) => (${value})`));
  const body = `'use strict'; let earlier, relay, late; { ${model}\nreturn { type, options, earlier, relay, late, values: ${thunks} }; }`;
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}
