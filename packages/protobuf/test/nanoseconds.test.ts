import { DateTime, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { expect, test } from 'vitest';
import { bytes, hex } from './support.js';

test.each([
  [200, '1970-01-01T00:00:00.000000005+00:01', '0a0e1802b0ffffff0f02c0ffffff0f05'],
  [240, '1970-01-01T00:00:00.000000005Z', '0a021005'],
])('at level %s, nanoseconds are kept by their own type and are a loss for t.dateTime', (level, text, written) => {
  const codecOf = (type) => protobuf(t.struct({ at: { type, id: 1 } }), { compatibilityLevel: level });
  const at = DateTime.parse(text, { nanoseconds: true });
  expect(hex(codecOf(t.dateTimeNanos).encode({ at })).replaceAll(' ', '')).toBe(written);
  expect(codecOf(t.dateTimeNanos).decode(bytes(written))).toEqual({ at });
  expect(() => codecOf(t.dateTime).decode(bytes(written))).toThrow("allowLoss: ['sub-milliseconds']");
});
