import {
  type Codec,
  convert,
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
declare const binary: Format<Uint8Array>;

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

declare class Roster implements Iterable<string> {
  [Symbol.iterator](): Iterator<string>;
}
declare class Blob8 extends Uint8Array {
  hex(): string;
}

@model()
export class Matches {
  @field(t.bytes) bytes = new Uint8Array();
  @field(t.bytes) anyBytes: Uint8Array = new Uint8Array();
  @field(t.list(t.bytes)) chunks = [new Uint8Array()];
  @field(t.string) readonly kind = 'a';
  @field(t.boolean) readonly flag = true;
  @field(t.int64) readonly big = 0n;
  @field(t.enum(Size)) readonly size = Size.Small;
  @field(t.list(t.list(t.int32))) grid: readonly (readonly number[])[] = [];
  @field(t.list(t.string), { fill: true }) readonly roster = new Roster();
  @field(t.map(t.string, t.int32), { fill: true }) readonly scores = new Map<string, number>();
  @field(t.string, { get: (owner: Matches) => String(owner.indirect) }) indirect = 0;
  @field(t.string, { computed: true }) get sign(): '+' | '-' {
    return '+';
  }
  @field(t.string, {
    check(value) {
      if (value.length === 0) throw new Error('empty');
    },
  })
  thrown = '';
}

@model()
export class Mismatches {
  // @ts-expect-error the property cannot hold every string
  @field(t.string) narrow: 'a' | 'b' = 'a';
  // @ts-expect-error the property cannot hold c
  @field(t.enum(['a', 'b', 'c'])) fewer: 'a' | 'b' = 'a';
  // @ts-expect-error reading gives a plain Uint8Array
  @field(t.bytes) blob = new Blob8();
  // @ts-expect-error the collection holds other items
  @field(t.list(t.string), { fill: true }) filled: number[] = [];
  // @ts-expect-error a computed property is still written
  @field(t.string, { computed: true }) computed = 0;
  // @ts-expect-error a check cannot be asynchronous
  @field(t.string, { check: async () => true }) later = '';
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
  @field(t.list(t.param<T>()), { fill: true }) readonly filled: T[] = [];
  @field(t.param<T>(), { computed: true }) get first(): T {
    return this.value;
  }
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

class Owner {
  count = 0;
  note: string | null = null;
  label?: string;
  shape: Shape = new Square();
  bytes = new Uint8Array();
  readonly roster = new Roster();
  readonly sign: '+' | '-' = '+';
}
define(Owner, {
  fields: {
    count: {
      type: t.int32,
      check: (count) => expectTypeOf(count).toEqualTypeOf<number>(),
      when: (owner) => expectTypeOf(owner).toEqualTypeOf<Owner>(),
    },
    note: t.nullable(t.string),
    shape: Shape,
    bytes: t.bytes,
    roster: { type: t.list(t.string), fill: true },
    sign: { type: t.string, computed: true },
    text: { type: t.string, get: (owner) => String(owner.count), set: (owner, text) => (owner.count = text.length) },
  },
});
// @ts-expect-error the property may be null
define(Owner, { fields: { note: t.string } });
// @ts-expect-error the property may be missing
define(Owner, { fields: { label: { type: t.string, id: 1 } } });
// @ts-expect-error the property holds any shape
define(Owner, { fields: { shape: Square } });
// @ts-expect-error the collection holds other items
define(Owner, { fields: { roster: { type: t.list(t.int32), fill: true } } });
// @ts-expect-error there is no such option
define(Owner, { fields: { count: { type: t.int32, optional: true } } });

t.struct({
  low: t.int32,
  high: {
    type: t.int32,
    check: (high) => expectTypeOf(high).toEqualTypeOf<number>(),
    when: ({ low, high }) => low < high,
  },
});
// @ts-expect-error the default is of another type
t.struct({ a: { type: t.int32, default: 'x' } });
// @ts-expect-error there is no such option
t.struct({ a: { type: t.int32, optional: true } });
// @ts-expect-error a function is no type
t.list(() => Square);
// @ts-expect-error a Date is t.date
t.list(Date);

new Response(binary(Square).encode(new Square()));
new Blob([convert('', text(Square), binary(Shape))]);
text(t.list(Shape)).encode([] as readonly Shape[]);
// @ts-expect-error not every shape is a square
convert('', text(t.list(Shape)), binary(t.list(Square)));

expectTypeOf(binary(t.list(Shape))).toExtend<Codec<Shape[]>>();
expectTypeOf(binary(t.list(Shape))).toExtend<Codec<unknown>>();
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
