import type { Sampler } from './sampler.js';
import { arrayOf, type Settings, type Source } from './source.js';

/** A type, with a way to draw its values. */
export interface Shape {
  readonly type: Source;
  /** How it is stored, for the options that suit only some types. An `object` has one concrete type. */
  readonly kind: 'scalar' | 'list' | 'map' | 'object' | 'subtypes' | 'other';
  readonly nullable?: boolean;
  /** Of a list or a map. */
  readonly item?: Shape;
  value(sampler: Sampler): Source;
}

export interface Member {
  key: string;
  shape: Shape;
  readonly settings: Settings;
  /** Where the object holds the value, if not under `key`. */
  property?: string;
  initializer?: Source;
  optional?: boolean;
  /** Whether a program cannot read the object without knowing this member. */
  needed?: boolean;
  /** Draws in place of the shape. */
  value?(sampler: Sampler): Source;
}

export function scalar(type: Source, ...values: Source[]): Shape {
  return { type, kind: 'scalar', value: ({ dice }) => dice.pick(values) };
}

export function nullable(inner: Shape): Shape {
  const value = (sampler: Sampler): Source => (sampler.skips() ? 'null' : inner.value(sampler));
  return { ...inner, type: `t.nullable(${inner.type})`, nullable: true, value };
}

export function collection(type: Source, kind: Shape['kind'], item: Shape, draw: (sampler: Sampler) => Source): Shape {
  return { type, kind, item, value: (sampler) => sampler.shared(type, () => draw(sampler)) };
}

export function list(item: Shape, maker = 'list'): Shape {
  return collection(`t.${maker}(${item.type})`, 'list', item, (sampler) =>
    arrayOf(sampler.several(() => item.value(sampler))),
  );
}

export const int32 = scalar('t.int32', '0', '1', '-7');
export const text = scalar('t.string', '""', '"a"', '"7"');
