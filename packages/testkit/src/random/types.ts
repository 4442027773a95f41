import { t, type TypeLike } from '@polywire/core';
import type { Feature } from '../kit.js';
import { below, type Draw, oneIn, pick, times } from './draw.js';
import { type RandomScalar, randomScalars } from './scalars.js';

/** A type with a way to draw its values. `room` counts down, so that recursive values end. */
export interface RandomType {
  readonly name: string;
  readonly type: TypeLike;
  value(room: number): unknown;
}

/** Draws types from the features that a format has, and from a model's object types. */
export class TypeDrawer {
  private readonly scalars: RandomScalar[];

  constructor(
    private readonly draw: Draw,
    private readonly cannot: readonly Feature[],
    private readonly objects: readonly RandomType[],
  ) {
    this.scalars = randomScalars.filter(({ needs }) => needs === undefined || !cannot.includes(needs));
  }

  /** The type of a member. An object is never required, because it may be the one that holds the member. */
  member(): RandomType {
    const type = oneIn(this.draw, 5) ? pick(this.draw, this.objects) : this.value(2);
    const inner = this.maybeNullable(type);
    if (!this.objects.includes(type) && !oneIn(this.draw, 4)) return inner;
    const value = (room: number): unknown => (room <= 0 || oneIn(this.draw, 3) ? undefined : inner.value(room));
    return { name: `optional(${inner.name})`, type: t.optional(inner.type), value };
  }

  scalar(among = this.scalars): RandomType {
    const { name, type, values } = pick(this.draw, among);
    return { name, type, value: () => this.draw(values) };
  }

  private value(depth: number): RandomType {
    const can = (feature: Feature): boolean => !this.cannot.includes(feature);
    const containers = [
      () => this.items('list', depth, (items) => items),
      () => this.items('stack', depth, (items) => items),
      () => this.items('set', depth, (items) => new Set(items)),
      ...(can('maps') ? [() => this.map(depth)] : []),
      ...(can('tuples') ? [() => this.tuple(depth)] : []),
      ...(can('scalar-unions') ? [() => this.union()] : []),
    ];
    const flat = depth === 0 || (depth === 1 && !can('nested-lists'));
    return flat || oneIn(this.draw, 2) ? this.scalar() : pick(this.draw, containers)();
  }

  private item(depth: number): RandomType {
    return this.maybeNullable(oneIn(this.draw, 3) ? pick(this.draw, this.objects) : this.value(depth - 1));
  }

  private count(room: number): number {
    return room <= 0 ? 0 : below(this.draw, 4);
  }

  private items(kind: 'list' | 'stack' | 'set', depth: number, wrap: (items: unknown[]) => unknown): RandomType {
    const item = this.item(depth);
    const value = (room: number): unknown => wrap(times(this.count(room), () => item.value(room)));
    return { name: `${kind}(${item.name})`, type: t[kind](item.type), value };
  }

  private map(depth: number): RandomType {
    const key = this.scalar(this.scalars.filter(({ isKey }) => isKey));
    const item = this.item(depth);
    const value = (room: number): unknown => {
      const keys = times(this.count(room), () => key.value(room));
      const distinct = new Map(keys.map((drawn) => [drawn instanceof Date ? drawn.getTime() : drawn, drawn]));
      return new Map([...distinct.values()].map((drawn) => [drawn, item.value(room)]));
    };
    return { name: `map(${key.name}, ${item.name})`, type: t.map(key.type, item.type), value };
  }

  private tuple(depth: number): RandomType {
    const items = times(1 + below(this.draw, 3), () => this.maybeNullable(this.value(depth - 1)));
    const type = t.tuple(items.map((item) => item.type));
    return {
      name: `tuple(${items.map(({ name }) => name).join(', ')})`,
      type,
      value: (room) => items.map((item) => item.value(room)),
    };
  }

  private union(): RandomType {
    const distinct = this.scalars.filter(({ name }) =>
      ['string', 'boolean', 'int32', 'int64', 'date', 'decimal'].includes(name),
    );
    const scalars = distinct.filter((_, i) => i === 0 || oneIn(this.draw, 2)).map((scalar) => this.scalar([scalar]));
    const branches = [...scalars, pick(this.draw, this.objects)];
    const type = t.union(
      branches.map((branch) => branch.type),
      { discriminator: 'kind' },
    );
    const value = (room: number): unknown => pick(this.draw, room <= 0 ? scalars : branches).value(room);
    return { name: `union(${branches.map(({ name }) => name).join(', ')})`, type, value };
  }

  private maybeNullable(inner: RandomType): RandomType {
    if (this.cannot.includes('null') || !oneIn(this.draw, 4)) return inner;
    const value = (room: number): unknown => (oneIn(this.draw, 3) ? null : inner.value(room));
    return { name: `nullable(${inner.name})`, type: t.nullable(inner.type), value };
  }
}
