import { define, t } from '@polywire/core';
import { keyed, make } from './support.js';

// One value that uses each wire form that is Polywire's own.

class Point {
  x = 1;
}
class Spot extends Point {
  y = 2;
}
class Line extends Point {}
define(Point, { fields: { x: keyed(t.int32, 0) } });
define(Spot, { id: 3, fields: { y: keyed(t.int32, 1) } });
define(Line, {});

const Plain = t.interface('Plain');
const Entry = t.interface('Entry', { discriminator: 'kind' });
const Wrapped = t.interface('Wrapped', { discriminator: { style: 'wrapper' } });
class Disc {
  r = 2;
}
define(Disc, { implements: [Plain, Entry, Wrapped], version: 2, fields: { r: t.int32 } });

const Sparse = t.struct({
  a: keyed(t.optional(t.nullable(t.int32)), 0),
  b: keyed(t.optional(t.int32), 1),
  c: keyed(t.int32, 2),
  d: keyed(t.optional(t.int32), 3),
});

class Link {}
define(Link, { references: true, fields: { next: t.lazy(() => Link) } });
const link = new Link();
link.next = link;

export const Sample = t.struct({
  points: t.list(Point),
  marks: t.tuple(Plain, Entry, Wrapped),
  sparse: Sparse,
  bare: t.list(t.union(t.int32, t.string)),
  paired: t.list(t.union(t.int32, t.int64)),
  link: Link,
  free: t.dynamic,
});

export const sample = {
  points: [new Point(), new Spot(), make(Line, { x: 4 })],
  marks: [new Disc(), new Disc(), new Disc()],
  sparse: { c: 3 },
  bare: [1, 'é'],
  paired: [1, 1n],
  link,
  free: { big: 1n, at: new Date(1), list: [0.5, null] },
};
