import { bson } from '@polywire/bson';
import { t } from '@polywire/core';
import { boxed, BoxedScalar } from '@polywire/core/dotnet';
import { expect, test } from 'vitest';

const codec = bson(t.dynamic, { limits: { numberLength: 7000 } });
const hex = (bytes) => Buffer.from(bytes).toString('hex');

test('the largest Decimal128 is no stand-in for the largest C# decimal', () => {
  const document = '18000000136400ffffffff638e8d37c087adbe09edff5f00';
  const value = codec.decode(Buffer.from(document, 'hex'));
  expect(String(value.d)).toBe('9'.repeat(34) + '0'.repeat(6111));
  expect(hex(codec.encode(value))).toBe(document);
});

test('a regular expression keeps its flags, or is refused', () => {
  expect(hex(codec.encode({ r: /a/isu }))).toBe('0e0000000b720061006973750000');
  expect(() => codec.encode({ r: /a/g })).toThrow(/found the flags g/);
});

test('a whole double in an object member stays a double, and keys such as "1" keep their places', () => {
  const document = '17000000' + '016200' + '0000000000000040' + '103100' + '02000000' + '00';
  const value = bson(boxed(t.dynamic)).decode(Buffer.from(document, 'hex'));
  expect(value).toEqual({ b: new BoxedScalar('float64', 2), 1: 2 });
  expect(hex(bson(boxed(t.dynamic)).encode(value))).toBe(document);
});
