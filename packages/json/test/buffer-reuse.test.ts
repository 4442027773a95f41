import { t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';

const failure = (code) => expect.objectContaining({ code });
const people = json(t.struct({ name: t.string, age: t.int32, isNew: t.boolean }));
const whole = '{"name":"abcdefgh","age":12345,"isNew":true}';

test('a document that is cut off never goes on with the one before it', () => {
  for (let length = 0; length < whole.length; length++) {
    people.decode(whole);
    expect(() => people.decode(whole.slice(0, length))).toThrow(failure('malformed'));
  }
  const numbers = json(t.int64);
  expect([numbers.decode('123456'), numbers.decode('12')]).toEqual([123456n, 12n]);
});

test('a converter can read and write other documents in the middle of one', () => {
  const inner = t.convert(t.string, {
    decode: (text) => (people.encode(people.decode(whole)), people.decode(text)),
    encode: (person) => people.encode(person),
  });
  const outer = json(t.struct({ first: inner, second: t.list(t.int32) }));
  const value = { first: people.decode(whole), second: [1, 2, 3] };
  const text = JSON.stringify({ first: whole, second: [1, 2, 3] });
  expect([outer.decode(text), outer.encode(value)]).toEqual([value, text]);
});

test('a character is not taken for the ASCII one that its low byte is', () => {
  expect(people.decode(whole.replace('abcd', '\u0122\u015c\u0100')).name).toBe('\u0122\u015c\u0100efgh');
  expect(() => people.decode(whole.replace('name', 'n\u0161me'))).toThrow(failure('unknown-member'));
  expect(() => people.decode(whole.replace('123', '1\u01323'))).toThrow(failure('malformed'));
  expect(() => people.decode(whole.replace('true', 'tr\u0175e'))).toThrow(failure('malformed'));
});

test('names beyond ASCII are told apart', () => {
  expect(json(t.struct({ дом: t.int32, сад: t.int32 })).decode('{"сад":1,"дом":2}')).toEqual({ дом: 2, сад: 1 });
});
