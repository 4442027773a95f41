import { Decimal } from '@polywire/core';
import { Drawing, drawing } from './drawings.js';
import { type Class, describe, make } from './model.js';
import { exactOrder, ExactOrder, order, Order } from './orders.js';
import { amount, guid, int64, integer, words } from './random.js';

class Article {
  title = '';
  author = '';
  body = '';
}
describe(Article, { title: 'string', author: 'string', body: 'string' });

class Trade {
  id = '';
  sequence = 0n;
  volume = 0n;
  price!: Decimal;
  fee!: Decimal;
  ratio = 0;
  venue = 0;
}
describe(Trade, {
  id: 'guid',
  sequence: 'int64',
  volume: 'int64',
  price: 'decimal',
  fee: 'decimal',
  ratio: 'float64',
  venue: 'int32',
});

class Tree {
  name = '';
  weight = 0;
  children: Tree[] = [];
}
describe(Tree, { name: 'string', weight: 'int32', children: [Tree] });

const TO_ESCAPE = ['"quoted"', 'this & that', 'a < b', 'line\nbreak'];
const BEYOND_ASCII = ['größer', 'café', '東京', '🙂'];

export function article(index: number): Article {
  const extra = [[], [], TO_ESCAPE, BEYOND_ASCII][index % 4];
  return make(Article, { title: words(6), author: words(2), body: words(130, extra) });
}

function trade(): Trade {
  return make(Trade, {
    id: guid(),
    sequence: int64(),
    volume: BigInt(integer(1e6)),
    price: new Decimal(`${integer(1e6)}.${1e7 + integer(9e7)}`),
    fee: new Decimal(amount().toFixed(2)),
    ratio: amount() / 7,
    venue: integer(1000),
  });
}

/** Each level has a leaf and the next level. */
function tree(depth: number): Tree {
  return make(Tree, { name: words(1), weight: integer(1000), children: depth > 1 ? [tree(1), tree(depth - 1)] : [] });
}

function batch(type: Class, length: number, item: (index: number) => object): object {
  class Batch {
    items: object[] = [];
  }
  describe(Batch, { items: [type] });
  return make(Batch, { items: Array.from({ length }, (_, index) => item(index)) });
}

export interface Workload {
  /** It has values that a `number` cannot hold. */
  readonly exact?: boolean;
  create(): object;
}

export const workloads: Readonly<Record<string, Workload>> = {
  orders: { create: () => batch(Order, 2000, order) },
  'one order': { create: order },
  drawings: { create: () => batch(Drawing, 2000, drawing) },
  'one drawing': { create: drawing },
  strings: { create: () => batch(Article, 1000, article) },
  numbers: { exact: true, create: () => batch(Trade, 6000, trade) },
  'deep tree': { create: () => batch(Tree, 120, () => tree(90)) },
  'exact orders': { exact: true, create: () => batch(ExactOrder, 2000, exactOrder) },
};
