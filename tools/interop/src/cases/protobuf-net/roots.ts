import { Decimal, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';
import { sample } from './support/sample.js';

export default [
  interopCase({ name: 'root-zero', codec: protobuf(t.int32), value: 0 }),
  interopCase({ name: 'root-string', codec: protobuf(t.string), value: 'é' }),
  interopCase({ name: 'root-decimal', codec: protobuf(t.decimal), value: new Decimal('-12.50') }),
  interopCase({ name: 'root-null', codec: protobuf(t.nullable(t.int32)), value: null }),
  interopCase({ name: 'root-numbers', codec: protobuf(t.list(t.int32)), value: [0, 1, -1] }),
  interopCase({ name: 'root-objects', codec: protobuf(t.list(sample(t.int32))), value: [{ Value: 0 }, { Value: 1 }] }),
  interopCase({ name: 'root-map', codec: protobuf(t.record(t.int32)), value: { a: 0, '': 1 } }),
  interopCase({ name: 'root-tuple', codec: protobuf(t.tuple(t.int32, t.string, t.int32)), value: [0, '', 2] }),
];
