import { t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';
import { extremes } from '../../models/extremes.js';

const ExtremeScalars = t.struct({
  bools: { type: t.list(t.boolean), id: 1 },
  int32s: { type: t.list(t.int32), id: 2 },
  uint32s: { type: t.list(t.uint32), id: 3 },
  int64s: { type: t.list(t.int64), id: 4 },
  uint64s: { type: t.list(t.uint64), id: 5 },
  floats: { type: t.list(t.float32), id: 6 },
  doubles: { type: t.list(t.float64), id: 7 },
  strings: { type: t.list(t.string), id: 8 },
  blobs: { type: t.list(t.bytes), id: 9 },
});

export default [
  interopCase({
    name: 'extreme-scalars',
    codec: protobuf(ExtremeScalars, { dialect: 'proto3' }),
    value: {
      bools: extremes.bool.value,
      int32s: extremes.int32.value,
      uint32s: extremes.uint32.value,
      int64s: extremes.int64.value,
      uint64s: extremes.uint64.value,
      floats: [...extremes.float32.value, ...extremes['float32-non-finite'].value],
      doubles: [...extremes.float64.value, ...extremes['float64-non-finite'].value],
      strings: extremes.string.value,
      blobs: extremes.bytes.value,
    },
  }),
];
