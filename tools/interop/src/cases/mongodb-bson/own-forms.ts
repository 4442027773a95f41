import { bson } from '@polywire/bson';
import { DateTime, Decimal, t } from '@polywire/core';
import { interopCase } from '../../case.js';

const shared = { N: 1 };
const seven = t.convert(t.float64, { encode: Number, decode: String, is: (value) => typeof value === 'string' });

export default [
  interopCase({ name: 'own-root', codec: bson(t.list(t.union(t.int32, seven))), value: [7, '7'] }),
  interopCase({
    name: 'own-references',
    codec: bson(t.struct({ Items: t.list(t.struct({ N: t.int32 })) }, { version: 2 }), { references: true }),
    value: { Items: [shared, shared] },
  }),
  interopCase({
    name: 'own-values',
    codec: bson(t.struct({ UInt32: t.uint32, UInt64: t.uint64, Decimal: t.decimal, Time: t.dateTime })),
    value: {
      UInt32: 2 ** 32 - 1,
      UInt64: 2n ** 64n - 1n,
      Decimal: new Decimal('0.12345678901234567890123456789012345'),
      Time: DateTime.parse('2024-02-29T13:45:30.1234567+02:00'),
    },
  }),
];
