import { escaper, TextOutput } from '@polywire/core/adapter';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const newOutput = () => new TextOutput({ context: {}, limits: {}, allowLoss: [] });

function written(write, text) {
  const output = newOutput();
  const length = write(output, text);
  const result = output.finish();
  expect(length).toBe(result.length);
  return result;
}

const ESCAPES = { '&': '&amp;', '"': '\\"', '\n': '&n;', '\x1f': '\\u001f', '€': '&euro;', ÿ: 'y:' };
const slowly = (text) => [...text].map((unit) => ESCAPES[unit] ?? unit).join('');
const quickly = escaper(slowly);

test('long text is escaped as the given function does it', () => {
  const unit = fc.constantFrom(...'&"\n \0\x1f\x7f\x80\xa6\xffa');
  const text = fc.tuple(fc.string({ unit }), fc.constantFrom(0, 60, 4090, 8190), fc.string({ unit }));
  const property = fc.property(text, fc.constantFrom('', '€', 'Ħ'), ([head, gap, tail], wide) => {
    const whole = head + 'x'.repeat(gap) + tail + wide;
    expect(written(quickly, whole)).toBe(slowly(whole));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('text of any width and length stays in order, however often it is taken', () => {
  const part = fc.tuple(fc.constantFrom('a', 'é"', 'Ã©', '東', '🙂'), fc.constantFrom(1, 2, 70, 300), fc.nat(3));
  const property = fc.property(fc.array(part, { maxLength: 12 }), (parts) => {
    const output = newOutput();
    let taken = '';
    let expected = '';
    for (const [unit, count, way] of parts) {
      const text = unit.repeat(count);
      if (way === 0) output.raw(text);
      else quickly(output, text);
      if (way === 1) taken += output.take();
      expected += way === 0 ? text : slowly(text);
    }
    expect(taken + output.finish()).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('text of nothing but the longest escapes has room', () => {
  const escape = escaper((text) => text.replaceAll('"', '12345678'));
  expect(written(escape, '"'.repeat(10_000))).toBe('12345678'.repeat(10_000));
});

test('a character that the function refuses is refused each time', () => {
  const escape = escaper((text) => {
    if (text.includes('\0')) throw new RangeError('NUL');
    return text;
  });
  for (let i = 0; i < 2; i++) expect(() => written(escape, `${'a'.repeat(70)}\0`)).toThrow(RangeError);
});

test('one escape is found at any place in text that is otherwise known to be plain', () => {
  const escape = (text) => text.replaceAll('\0', '\\0');
  const write = escaper(escape);
  for (const special of ['', '\0', '\0\0', '\0\0\0\0']) {
    for (let length = 68; length < 72; length++) {
      for (let at = 0; at <= length; at++) {
        const text = 'a'.repeat(at) + special + 'a'.repeat(length - at);
        expect(written(write, text)).toBe(escape(text));
      }
    }
  }
});
