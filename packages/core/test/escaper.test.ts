import { escaper } from '@polywire/core/adapter';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const slowly = (text) =>
  [...text].map((unit) => (unit < ' ' || '&<>€'.includes(unit) ? `&#${unit.charCodeAt(0)};` : unit)).join('');
const quickly = escaper('&<>', slowly);

test('long text is escaped as the given function does it', () => {
  // Among them the neighbours of each special byte, which a borrow can reach, and the same with the top bit set.
  const unit = fc.constantFrom(..."&<>'=?!; \0\x1f\x7f\x80\xa6\xbc\xffa");
  const text = fc.tuple(fc.string({ unit }), fc.constantFrom(0, 60, 4090, 8190), fc.string({ unit }));
  const property = fc.property(text, fc.constantFrom('', '€', 'Ħ'), ([head, gap, tail], wide) => {
    const whole = head + 'x'.repeat(gap) + tail + wide;
    expect(quickly(whole)).toBe(slowly(whole));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('text of nothing but the longest escapes has room', () => {
  const escape = escaper('"', (text) => text.replaceAll('"', '12345678'));
  expect(escape('"'.repeat(10_000))).toBe('12345678'.repeat(10_000));
});

test('a character that the function keeps stays, and one that it refuses is refused each time', () => {
  const escape = escaper('&', (text) => {
    if (text.includes('\0')) throw new RangeError('NUL');
    return text.replaceAll('&', '&amp;');
  });
  expect(escape('a\n&'.repeat(30))).toBe('a\n&amp;'.repeat(30));
  for (let i = 0; i < 2; i++) expect(() => escape(`${'a'.repeat(70)}\0`)).toThrow(RangeError);
});
