import { DateTime, t } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { expect, test } from 'vitest';

const text = (value) => Buffer.from([0xa0 + value.length, ...Buffer.from(value)]).toString('hex');

test.each([
  [t.dateTimeNanos, '1970-01-01T00:00:00.000000001Z', 'd7ff0000000400000000'],
  [t.dateTimeNanos, '1970-01-01T00:00:00+01:00', text('1970-01-01T00:00:00+01:00')],
  [t.union([t.isoDate, t.int32]), '1970-01-01T00:00:00', text('1970-01-01')],
])('a time that is no timestamp is its text: %#', (type, given, written) => {
  const time = DateTime.parse(given, { nanoseconds: true });
  expect(Buffer.from(msgpack(type).encode(time)).toString('hex')).toBe(written);
  expect(msgpack(type).decode(Buffer.from(written, 'hex'))).toEqual(time);
  expect(String(msgpack(type).decode(Buffer.from('d6ff00000000', 'hex')))).toBe('1970-01-01T00:00:00Z');
});
