import { t } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { interopCase } from '../../case.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

const block = { compression: 'lz4-block' } as const;
const blockArray = { compression: 'lz4-block-array' } as const;

/** Stretches of noise between stretches that repeat. */
function mixed(length: number): Uint8Array {
  let state = 1;
  return Uint8Array.from({ length }, (_, i) => {
    state = (state * 48271) % 2147483647;
    return i % 16000 < 400 ? state : i % 16000 < 1000 ? state % 3 : i % 7;
  });
}

const sizes = { '63-bytes': 61, '64-bytes': 62, '65546-bytes': 65541, '65547-bytes': 65542, large: 150_000 };

export default [
  interopCase({ name: 'lz4-block-orders', codec: msgpack(OrderBook, block), value: sampleOrders() }),
  ...Object.entries(sizes).map(([name, length]) =>
    interopCase({ name: `lz4-block-${name}`, codec: msgpack(t.bytes, block), value: mixed(length) }),
  ),
  interopCase({ name: 'lz4-array-orders', codec: msgpack(OrderBook, blockArray), value: sampleOrders() }),
  interopCase({ name: 'lz4-array-63-bytes', codec: msgpack(t.bytes, blockArray), value: mixed(61) }),
  interopCase({
    name: 'lz4-array-large',
    codec: msgpack(t.list(t.uint8), blockArray),
    value: [...mixed(100_000)],
    bytesDiffer: '.NET ends a block wherever a buffer from its pool ends',
  }),
];
