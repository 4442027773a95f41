import { bson } from '@polywire/bson';
import {
  type CodecOptions,
  DateOnly,
  DateTime,
  DateTimeOffset,
  Decimal,
  define,
  type Format,
  t,
  TimeOnly,
  TimeSpan,
  unset,
} from '@polywire/core';
import { json, jsonValue } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { xml } from '@polywire/xml';

export abstract class Payment {
  Amount = new Decimal('12.50');
}
define(Payment, { abstract: true, fields: { Amount: { type: t.decimal, id: 1 } } });

export class Card extends Payment {}
define(Card, { id: 10 });

export class Order {
  Id = 9007199254740993n;
  Payments: Payment[] = [new Card()];
  Taxes = new Map([['VAT', new Decimal('0.190')]]);
  Tags = new Set(['new']);
  Grid = new Map<[number, number], string>([[[1, 2], 'a']]);
  Notes: Record<string, string> = { a: 'b' };
  Either: Map<string, number> | string = new Map([['a', 1]]);
  Unused = new Map<string, number>();
  readonly Kept = new Map([['a', 1]]);
  Placed = DateTimeOffset.parse('2026-03-04T05:06:07.1234567+05:45');
  Shipped = DateTime.parse('2026-03-05T00:00:00Z');
  Day = DateOnly.parse('2026-03-04');
  Opens = TimeOnly.parse('08:30');
  Window = TimeSpan.parse('1.02:00:00');
  Seen = new Date(0);
  Signature = Uint8Array.of(0, 255);
  Extra: unknown = { list: ['a'], map: new Map([['b', true]]) };
  Unit = 'mm';

  constructor() {
    unset(this, 'Unit');
  }
}
define(Order, {
  fields: {
    Id: { type: t.int64, id: 1 },
    Payments: { type: t.list(Payment), id: 2 },
    Taxes: { type: t.map(t.string, t.decimal), id: 3 },
    Tags: { type: t.set(t.string), id: 4 },
    Grid: { type: t.map(t.tuple(t.int32, t.int32), t.string), id: 5 },
    Notes: { type: t.record(t.string), id: 6 },
    Either: { type: t.union(t.map(t.string, t.int32), t.string), id: 7 },
    Unused: { type: t.map(t.string, t.int32), id: 8, default: () => new Map(), omitDefault: true },
    Kept: { type: t.map(t.string, t.int32), id: 9, fill: true },
    Placed: { type: t.dateTimeOffset, id: 10 },
    Shipped: { type: t.dateTime, id: 11 },
    Day: { type: t.dateOnly, id: 12 },
    Opens: { type: t.timeOnly, id: 13 },
    Window: { type: t.timeSpan, id: 14 },
    Seen: { type: t.date, id: 15 },
    Signature: { type: t.bytes, id: 16 },
    Extra: { type: t.dynamic, id: 17 },
    Unit: { type: t.string, id: 18, default: 'mm', presence: true },
  },
});

/** A codec of orders in every format. */
export const codecs = (options?: CodecOptions) =>
  ([json, jsonValue, xml, msgpack, protobuf, bson] as Format<unknown>[]).map((format) => format(Order, options));
