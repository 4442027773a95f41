import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { t } from '@polywire/core';
import { jsonStream } from '@polywire/json';
import { describe, expect, expectTypeOf, test } from 'vitest';

const Numbers = t.list(t.int32);
const Strings = t.list(t.string);

/** The items and then any error's message, which must be the same in one piece and unit by unit. */
async function read(stream, document) {
  const units = typeof document === 'string' ? document.split('') : Array.from(document, (byte) => Uint8Array.of(byte));
  const [whole, split] = [[], []];
  for (const [source, results] of [
    [[document], whole],
    [units, split],
  ]) {
    try {
      for await (const item of stream.read(source)) results.push(item);
    } catch (error) {
      results.push(error.message);
    }
  }
  expect(split).toEqual(whole);
  return whole;
}

describe('an array', () => {
  test.each([
    ['[1,23', [1, 'Expected "," or "]", found the end of the document (at $[1], line 1, column 4)']],
    ['[1,\r\n2 3]', [1, 2, 'Expected "," or "]", found "3" (at $, line 2, column 3)']],
    ['[1,,2]', [1, 'Expected a value, found "," (at $, line 1, column 4)']],
    ['[1,', [1, 'Expected a value, found the end of the document (at $, line 1, column 4)']],
    [
      '[1,]',
      [1, 'JSON does not allow a trailing comma. To read it, set trailingCommas: true (at $, line 1, column 3)'],
    ],
    ['[1/**/]', [1, 'JSON does not allow a comment. To read it, set comments: true (at $, line 1, column 3)']],
    ['[1,\n2]\n[3]', [1, 2, 'Expected the end of the document, found "[" (at $, line 3, column 1)']],
    ['{"a":[1]}', ['Expected a list, found an object (at $, line 1, column 1)']],
    ['\ufeff [ ] ', []],
  ])('%j', async (document, expected) => {
    expect(await read(jsonStream(Numbers), document)).toEqual(expected);
  });

  test('comments may hold brackets and quotes', async () => {
    const stream = jsonStream(t.list(Numbers), { comments: true, trailingCommas: true });
    expect(await read(stream, '/*[*/[ // "]\n[1/*]**/,],/*,*/[2//]\n],]//')).toEqual([[1], [2]]);
  });

  test('the list is found by alias, escape and letter case, after members that look like it', async () => {
    const type = t.struct({ other: t.dynamic, list: { type: Numbers, aliases: ['old'] } });
    const stream = jsonStream(type, { at: 'list', ignoreCase: true, limits: { items: 2 } });
    expect(await read(stream, '{"other":{"old":[9]},"\\u004fld":[1,2,3]}')).toEqual([1, 2, 3]);
    expectTypeOf(stream.read('')).toExtend<AsyncIterable<number>>();
  });

  test('a path leads through a flattened object, and the forms of the field apply', async () => {
    const part = t.struct({ list: { type: t.list(t.bytes), json: { bytes: 'array' } } });
    const stream = jsonStream(t.struct({ part: { type: part, flatten: true } }), { at: 'part.list' });
    const items = [Uint8Array.of(1), Uint8Array.of(2)];
    expect(await text(stream.write(items, { envelope: { part: { list: [] } } }))).toBe('{"list":[[1],[2]]}');
    expect(await read(stream, '{"list":[[1],[2]]}')).toEqual(items);
  });

  test('null stays null in the envelope', async () => {
    const stream = jsonStream(t.nullable(Numbers));
    expect(await text(stream.write([], await stream.scan('null')))).toBe('null');
  });
});

describe('encodings', () => {
  const utf16 = Buffer.from('\ufeff["é","😀"]', 'utf16le');

  test.each([
    ['UTF-8 with a mark', Buffer.from('\ufeff["é","😀"]')],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['UTF-16LE without a mark', utf16.subarray(2)],
  ])('%s', async (_name, bytes) => {
    expect(await read(jsonStream(Strings), bytes)).toEqual(['é', '😀']);
  });

  test('an invalid byte is an error at its place, after the items before it', async () => {
    const bytes = Buffer.concat([Buffer.from('["\ufffd",\n"a'), Buffer.of(0xe9), Buffer.from('"]')]);
    const error = 'The bytes are not valid UTF-8. Save the document as UTF-8 (at $[1], line 2, column 3)';
    expect(await read(jsonStream(Strings), bytes)).toEqual(['\ufffd', error]);
  });
});

describe('lines', () => {
  const lines = jsonStream(Numbers, { framing: 'lines' });

  test('each ends with a line feed', async () => {
    expect(await text(lines.write([1, 2]))).toBe('1\n2\n');
  });

  test('blank lines and CRLF are read, and the last line needs no ending', async () => {
    expect(await read(lines, '\r\n1\r\n\n 2 \n3')).toEqual([1, 2, 3]);
  });

  test('two values on a line are an error', async () => {
    const error = 'Expected the end of the document, found "3" (at $[1], line 2, column 3)';
    expect(await read(lines, '1\r\n2 3\n4')).toEqual([1, error]);
  });

  test('references hold within each line', async () => {
    const stream = jsonStream(t.list(t.tuple(Numbers, Numbers)), { framing: 'lines', references: true });
    const shared = [1];
    const line = '[{"$id":"1","$values":[1]},{"$ref":"1"}]\n';
    expect(await text(stream.write(Array(2).fill([shared, shared])))).toBe(line + line);
    expect((await read(stream, line + line)).map(([a, b]) => a === b)).toEqual([true, true]);
  });

  test.each([{ indent: 2 }, { at: 'list' }, { framing: 'words' }])('%j is refused', (options) => {
    const make = () => jsonStream(Numbers, { framing: 'lines', ...options });
    expect(make).toThrow(expect.objectContaining({ code: 'invalid-option' }));
  });
});

describe('Node streams', () => {
  test('stand on both sides of a pipeline', async () => {
    const [from, to] = [jsonStream(Numbers), jsonStream(Numbers, { framing: 'lines' })];
    const output = new PassThrough();
    const convert = (source) => to.write(from.read(source));
    const [result] = await Promise.all([text(output), pipeline(Readable.from(['[1,2', '3]']), convert, output)]);
    expect(result).toBe('1\n23\n');
  });

  test('one that has paused is destroyed on abort', async () => {
    const source = new PassThrough();
    const reader = jsonStream(Numbers).read(source, { signal: AbortSignal.timeout(1) });
    await expect(reader.next()).rejects.toMatchObject({ code: 'aborted' });
    expect(source.destroyed).toBe(true);
  });
});

test('a list at a path is framed without its envelope, and one that is passed is refused', async () => {
  const stream = jsonStream(t.struct({ title: t.string, list: Numbers }), { at: 'list', framing: 'lines' });
  expect(await text(stream.write([1, 2]))).toBe('1\n2\n');
  await expect(text(stream.write([1], { envelope: { title: 't', list: [] } }))).rejects.toThrow('would be lost');
});
