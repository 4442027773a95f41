import {
  type Codec,
  type Decimal,
  define,
  field,
  type Format,
  type Infer,
  migration,
  model,
  override,
  t,
} from '@polywire/core';
import { expectTypeOf } from 'vitest';

// Compiled by static-types.test.ts with both kinds of decorators; never run.

declare const text: Format<string>;

enum Size {
  Small,
  Large,
}

@model({ abstract: true })
abstract class Shape {
  @field(t.int32) readonly Id = 0;
  @field(t.list(t.string)) Tags: readonly string[] = [];
  @field(t.optional(t.lazy(() => Shape))) Next?: Shape;
  @field(t.enum(Size)) Size = Size.Small;
  @field(t.float64, { computed: true }) get Area(): number {
    return 0;
  }
}

@model()
export class Mismatches {
  // @ts-expect-error an int64 is a bigint
  @field(t.int64) number = 0;
  // @ts-expect-error the property may be missing, and the type does not allow it
  @field(t.string) optional?: string;
  // @ts-expect-error the property cannot hold null
  @field(t.nullable(t.string)) required = '';
  // @ts-expect-error the items differ
  @field(t.list(t.int32)) items: string[] = [];
  // @ts-expect-error the default is of another type
  @field(t.int32, { default: 'none' }) fallback = 0;
}

@model<Money>({ create: ({ cents }) => new Money(cents) })
class Money {
  @field(t.int64, { when: (money: Money) => money.cents > 0n }) readonly cents: bigint;
  private constructor(cents: bigint) {
    this.cents = cents;
  }
}

@model()
class Box<T> {
  @field(t.param<T>()) value!: T;
  @field(t.list(t.param<T>())) more: T[] = [];
  @field(t.nullable(t.param<T>())) spare: T | null = null;
}

class Square extends Shape {
  Side = 0;
  Label?: string;
}
define(Square, { id: 11, fields: { Side: { type: t.float64, id: 1 }, Label: t.optional(t.string) } });
// @ts-expect-error Side is a number
define(Square, { fields: { Side: t.string } });
// @ts-expect-error there is no such property
define(Square, { fields: { Sides: t.float64 } });
// @ts-expect-error there is no such property
override(Square, { fields: { Sides: false } });

expectTypeOf(text(t.list(Shape))).toEqualTypeOf<Codec<Shape[], string>>();
expectTypeOf(text(t.list(Shape))).toExtend<Codec<Shape[]>>();
expectTypeOf(text(Money).decode('')).toEqualTypeOf<Money>();
expectTypeOf(text(t.generic(Box<Square>, Square)).decode('').value).toEqualTypeOf<Square>();
expectTypeOf(text(t.dynamic).decode('')).toEqualTypeOf<unknown>();

const Line = t.struct({
  price: t.decimal,
  note: t.optional(t.string),
  size: { type: t.enum(['S', 'L']), id: 3 },
  pair: t.tuple(t.int64, t.nullable(t.date)),
  either: t.union(t.string, Square),
  byId: t.map(t.guid, t.set(t.enum(Size))),
});
interface Line {
  price: Decimal;
  note?: string | undefined;
  size: 'S' | 'L';
  pair: [bigint, Date | null];
  either: string | Square;
  byId: Map<string, Set<Size>>;
}
expectTypeOf<Infer<typeof Line>>().toExtend<Line>();
expectTypeOf<Line>().toExtend<Infer<typeof Line>>();

migration(Line, (old) => ({ size: expectTypeOf(old.size).toEqualTypeOf<'S' | 'L'>() }));
