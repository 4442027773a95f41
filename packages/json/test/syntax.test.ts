import { Decimal, t } from '@polywire/core';
import { json } from '@polywire/json';
import { describe, expect, test } from 'vitest';
import { circle, expectDocument, failureOf, Link, make, refusal, Shape, StrongLink } from './models.js';

const Point = t.struct({ x: t.int32, tags: t.optional(t.list(t.string)) }, { name: 'Point' });

describe('malformed text', () => {
  test.each([
    ['', 'found the end of the document', 1, 1],
    ['{"x":1', 'Expected "," or "}"', 1, 7],
    ['{"x":1}}', 'Expected the end of the document', 1, 8],
    ['{x:1}', 'a name in double quotes', 1, 2],
    ['{,"x":1}', 'a name in double quotes', 1, 2],
    ['{"x" 1}', 'Expected ":"', 1, 6],
    ['{"x":01}', 'leading zero', 1, 6],
    ['{"x":1.}', 'a digit', 1, 8],
    ['{"x":1,5}', 'a name in double quotes', 1, 8],
    ['{"x":1"tags":[]}', 'Expected "," or "}"', 1, 7],
    ['{\r\n "x":1,\r\n}', 'trailingCommas: true', 2, 7],
    ['{\n// note\n"x":1}', 'comments: true', 2, 1],
    ['{"x":NaN}', 'bareNonFinite: true', 1, 6],
    ['{"x":1,"tags":["a\nb"]}', 'control character', 1, 18],
    ['{"x":1,"tags":["\\x"]}', 'an escape', 1, 18],
  ])('%j is refused with its cause and place', (document, cause, line, column) => {
    expect(refusal(Point, document)).toMatchObject({
      code: 'malformed',
      reason: expect.stringContaining(cause),
      line,
      column,
    });
  });

  test('is refused inside skipped and kept members too', () => {
    for (const unknownMembers of ['ignore', 'keep']) {
      expect(refusal(Point, '{"x":1,"y":[{"a":tru}]}', { unknownMembers })).toMatchObject({
        code: 'malformed',
        path: '$.y[0].a',
      });
    }
  });
});

test.each([
  ['{"x":"1"}', 'wrong-type', '$.x', 6],
  ['{"x":null}', 'wrong-type', '$.x', 6],
  ['{"x":1.0}', 'invalid-value', '$.x', 6],
  ['{"x": 2147483648}', 'invalid-value', '$.x', 7],
  ['{"x":1,"tags":["a",2]}', 'wrong-type', '$.tags[1]', 20],
  ['{"x":1,"y":2}', 'unknown-member', '$.y', 8],
  ['{"x":1,"x":2}', 'duplicate-member', '$.x', 8],
])('%s does not fit the model, and the error points at it', (document, code, path, column) => {
  expect(refusal(Point, document)).toMatchObject({ code, path, line: 1, column });
});

test('comments and trailing commas are read by option', () => {
  const codec = json(Point, { comments: true, trailingCommas: true });
  expect(codec.decode('/* a */{"x"/**/:1, // b\n"tags":["//",],}// c')).toEqual({ x: 1, tags: ['//'] });
  expect(failureOf(() => codec.decode('{"x":1}/*')).reason).toContain('the end of the comment');
  expect(failureOf(() => codec.decode('{"x":1,"tags":[,]}')).code).toBe('malformed');
});

test('files as people save them give the same value', () => {
  const text = '\ufeff\r\n{ "tags" : [ "é" ],\r\n\t"\\u0078": 1 }\r\n\r\n';
  const utf16 = Buffer.from(text, 'utf16le');
  for (const file of [text, Buffer.from(text), utf16, Buffer.from(utf16).swap16()]) {
    expect(json(Point).decode(file)).toEqual({ x: 1, tags: ['é'] });
  }
  expect(refusal(t.string, Uint8Array.of(0x22, 0xe9, 0x22)).code).toBe('invalid-encoding');
});

test('text is written as it is, apart from what must be escaped', () => {
  expectDocument(t.string, 'é€😀</"\\\n\0\ud800\uffff', '"é€😀</\\"\\\\\\n\\u0000\\ud800\\uFFFF"');
  expectDocument(t.string, '\ufeffé€'.repeat(900), `"${'\ufeffé€'.repeat(900)}"`);
  expectDocument(t.string, '</é😀', '"\\u003C/\\u00E9\\uD83D\\uDE00"', { escapeHtml: true });
});

test('indentation is that of JSON.stringify', () => {
  const value = { a: [1, { b: 'x":,{' }, []], c: {} };
  for (const indent of [2, '\t']) expectDocument(t.dynamic, value, JSON.stringify(value, null, indent), { indent });
});

test('t.dynamic holds plain values and exact numbers', () => {
  const value = [1, -0, 0.1, 9007199254740993n, new Decimal('-12.50'), 1e16, null, { $ref: true }];
  expectDocument(t.dynamic, value, '[1,-0,0.1,9007199254740993,-12.50,1E+16,null,{"$ref":true}]');
  const read = json(t.dynamic).decode('{"__proto__":1,"a":1,"a":2}');
  expect(Object.entries(read)).toEqual([
    ['__proto__', 1],
    ['a', 2],
  ]);
  expect(failureOf(() => json(t.dynamic).encode({ a: [NaN] }))).toMatchObject({ code: 'data-loss', path: '$.a[0]' });
});

test.each([{ indent: 'x' }, { indent: -1 }, { dates: 'unix' }, { typeNames: 'full' }])('%j is no option', (options) => {
  expect(failureOf(() => json(t.string, options)).code).toBe('invalid-option');
});

test('a converter may use the codec that is calling it', () => {
  const inner = t.convert(t.string, { encode: (list) => codec.encode(list), decode: (text) => codec.decode(text) });
  const codec = json(t.list(inner));
  expect(codec.encode([[], [[]]])).toBe('["[]","[\\"[]\\"]"]');
  expect(codec.decode('["[]","[\\"[]\\"]"]')).toEqual([[], [[]]]);
});

describe.each([0, 47, 48, 49, 500])('after %i plain characters of a string', (length) => {
  const head = 'a'.repeat(length);

  test.each(['', '\\', '"', '\\"', '\\\\', 'é\n\ud800'])('%j is read', (tail) => {
    expect(json(t.list(t.string)).decode(JSON.stringify([head + tail, '"']))).toEqual([head + tail, '"']);
  });

  test.each([
    ['\n"', 'an escape for a control character', 2],
    ['\\x"', 'an escape such as', 3],
    ['\\"', 'a closing quote', 4],
    ['', 'a closing quote', 2],
  ])('%j is refused at its place', (tail, cause, column) => {
    const error = refusal(t.string, `"${head}${tail}`);
    expect(error).toMatchObject({ code: 'malformed', line: 1, column: length + column });
    expect(error.reason).toContain(cause);
  });
});

describe('limits', () => {
  const limits = { depth: 3, items: 3, numberLength: 3 };

  test.each(['[[[[]]]]', '[1,2,3,4]', '{"a":1,"b":1,"c":1,"d":1}', '1234'])(
    'hold for %s wherever it is untyped',
    (content) => {
      expect(refusal(t.dynamic, content, { limits }).code).toBe('limit-exceeded');
      for (const unknownMembers of ['ignore', 'keep']) {
        const document = `{"y":${content},"$type":"Circle"}`;
        expect(refusal(Shape, document, { limits, unknownMembers }).code).toBe('limit-exceeded');
      }
    },
  );

  test('looking ahead for a mark does not count typed lists as levels', () => {
    const document = '{"Items":[{"Items":[{"Id":1,"Radius":2.5,"$type":"Circle"}],"$type":"Group"}],"$type":"Group"}';
    expect(json(Shape, { limits }).decode(document).Items[0].Items).toStrictEqual([circle]);
  });

  test('endless nesting before a mark is refused', () => {
    expect(refusal(Shape, `{"Items":${'['.repeat(1e6)}`).reason).toContain('limits.depth');
  });

  test('marks that come last are found at every level of a deep document', () => {
    let [document, value] = ['null', null];
    for (let i = 0; i < 400; i++) {
      document = `{"Next":${document}${i % 2 ? ',"$type":"StrongLink"' : ''}}`;
      value = make(i % 2 ? StrongLink : Link, { Next: value });
    }
    expect(json(Link).decode(document)).toStrictEqual(value);
  });
});
