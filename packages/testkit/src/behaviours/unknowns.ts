import { type CodecOptions, t, type UnknownMember } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame, make } from '../kit.js';
import { Circle, holder, Shape, Tile } from './shapes.js';

const Sku = { type: t.string, id: 1 };
const Count = { type: t.int32, id: 3 };
const wide = holder(
  t.list(t.struct({ Sku, Extra: { type: t.optional(holder(t.list(t.int64))), id: 2 }, Count }, { name: 'Line' })),
);
const narrow = holder(
  t.list(t.struct({ Sku, Count }, { name: 'Line', create: (members) => Object.freeze({ ...members }) })),
);
const lines = {
  Value: [
    { Sku: 'a', Count: 1 },
    { Sku: 'b', Extra: { Value: [9007199254740993n, 0n] }, Count: 2 },
  ],
};
const knownLines = {
  Value: [
    { Sku: 'a', Count: 1 },
    { Sku: 'b', Count: 2 },
  ],
};

const drawing = holder(t.list(Shape));
const shapes = { Value: [make(Circle, { Id: 1 }), make(Tile, { Id: 2, Label: 'l', Width: 3, Glazed: true })] };
const onlyCircles: CodecOptions = { knownTypes: [Circle], onlyKnownTypes: true };

export const unknowns: Behaviour[] = [
  {
    name: 'an unknown member is refused by default, with its path',
    run(kit) {
      expect(expectRefusal(() => kit.carry(lines, wide, narrow), 'unknown-member').path).toMatch(/^\$\.Value\[1\]./);
    },
  },
  {
    name: 'an unknown member is ignored, or reported to a callback',
    run(kit) {
      expectSame(kit.carry(lines, wide, narrow, { unknownMembers: 'ignore' }), knownLines);
      const reports: UnknownMember[] = [];
      expectSame(kit.carry(lines, wide, narrow, { unknownMembers: (member) => void reports.push(member) }), knownLines);
      expect(reports).toEqual([
        { name: expect.stringMatching(/Extra|2/), type: 'Line', path: expect.stringMatching(/^\$\.Value\[1\]./) },
      ]);
    },
  },
  {
    name: 'an unknown member is kept, even on a frozen object, and written back',
    needs: 'kept-members',
    run(kit) {
      const codec = kit.codec(narrow, { unknownMembers: 'keep' });
      const value = codec.decode(kit.codec(wide).encode(lines));
      expectSame(value, knownLines);
      value.Value.reverse();
      expectSame(kit.codec(wide).decode(codec.encode(value)), { Value: lines.Value.toReversed() });
    },
  },
  {
    name: 'an object keeps no more unknown members than the members limit',
    needs: 'kept-members',
    run(kit) {
      const Three = t.struct(
        { A: { type: t.int32, id: 1 }, B: { type: t.int32, id: 2 }, C: { type: t.int32, id: 3 } },
        { name: 'Row' },
      );
      const One = t.struct({ A: { type: t.int32, id: 1 } }, { name: 'Row' });
      const read = (members: number): unknown =>
        kit.carry({ A: 1, B: 2, C: 3 }, Three, One, { unknownMembers: 'keep', limits: { members } });
      expectSame(read(2), { A: 1 });
      expectRefusal(() => read(1), 'limit-exceeded');
    },
  },
  {
    name: 'an unknown subtype is refused by default, or read as a fallback type',
    run(kit) {
      class OtherShape extends Shape {}
      expectRefusal(() => kit.carry(shapes, drawing, drawing, onlyCircles), 'unknown-subtype', '$.Value[1]');
      const read = kit.carry(shapes, drawing, drawing, { ...onlyCircles, fallbackTypes: [OtherShape] });
      expectSame(read, { Value: [shapes.Value[0], make(OtherShape, { Id: 2 })] });
    },
  },
  {
    name: 'an unknown subtype is kept, and written back whole',
    needs: 'kept-subtypes',
    run(kit) {
      const codec = kit.codec(drawing, { ...onlyCircles, unknownSubtypes: 'keep' });
      const value = codec.decode(kit.codec(drawing).encode(shapes));
      expect(value.Value[1]).toBeInstanceOf(Shape);
      value.Value[1]!.Id = 9;
      expectSame(kit.codec(drawing).decode(codec.encode(value)), {
        Value: [shapes.Value[0], make(Tile, { ...shapes.Value[1], Id: 9 })],
      });
      expectRefusal(() => kit.codec(drawing, onlyCircles).encode(value), 'data-loss', '$.Value[1]');
    },
  },
  {
    name: 'kept members survive a Proxy, also on an object that a hook freezes',
    needs: 'kept-members',
    run(kit) {
      const id = { type: t.int32, id: 1 };
      const wide = kit.codec(t.struct({ id, price: { type: t.int32, id: 2 } }, { name: 'Item' }));
      for (const afterRead of [undefined, (item: object) => void Object.freeze(item)]) {
        const narrow = kit.codec(t.struct({ id }, { name: 'Item', afterRead }), { unknownMembers: 'keep' });
        const item = narrow.decode(wide.encode({ id: 1, price: 2 }));
        expect(item).toStrictEqual({ id: 1 });
        expectSame(wide.decode(narrow.encode(new Proxy(item, {}))), { id: 1, price: 2 });
      }
    },
  },
  {
    name: 'a kept subtype survives a Proxy',
    needs: 'kept-subtypes',
    run(kit) {
      const all = kit.codec(Shape);
      const relay = kit.codec(Shape, { onlyKnownTypes: true, unknownSubtypes: 'keep' });
      const circle = make(Circle, { Id: 1, Radius: 2 });
      expectSame(all.decode(relay.encode(new Proxy(relay.decode(all.encode(circle)), {}))), circle);
    },
  },
  {
    name: 'what an object keeps is not dropped where it is flattened',
    needs: 'kept-members',
    run(kit) {
      const id = { type: t.int32, id: 1 };
      const Item = t.struct({ id }, { name: 'Item' });
      const wide = t.struct({ id, price: { type: t.int32, id: 2 } }, { name: 'Item' });
      const item = kit.carry({ id: 1, price: 2 }, wide, Item, { unknownMembers: 'keep' });
      expectRefusal(() => kit.codec(t.struct({ item: { type: Item, flatten: true } })).encode({ item }), 'data-loss');
    },
  },
];
