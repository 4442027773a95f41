import { describe, expect, test } from 'vitest';
import { folder, shapes } from './support.js';

async function errorIn(name, content, flags = '') {
  const { code, out, err } = await folder({ 'm.ts': shapes, [name]: content }).run(`validate ${name}${flags}`);
  expect({ code, out }).toEqual({ code: 1, out: '' });
  return err.split('\n');
}

describe.concurrent('an error in a document', () => {
  const document = '[\r\n\t{"Id": "x"}\r\n]';

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${document}`)],
    ['UTF-16', Buffer.from(`\ufeff${document}`, 'utf16le')],
  ])('shows the place, the line and the path in %s', async (_, bytes) => {
    expect(await errorIn('a.json', bytes, ' -m m.ts -t Circle[]')).toEqual([
      expect.stringMatching(/^a\.json:2:9: Expected .*, found the string "x"$/),
      '  2 |  {"Id": "x"}',
      '    |         ^',
      '  at $[0].Id [wrong-type]',
      '',
    ]);
  });

  test('shows the line in the encoding that XML declares', async () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>é</b>', 'latin1');
    expect((await errorIn('a.xml', bytes))[1]).toBe('  2 | <a>é</b>');
  });

  test('cuts a long line around the column', async () => {
    const [head, line, caret] = await errorIn('a.json', `[${'1,'.repeat(100_000)}?${',2'.repeat(100_000)}]`);
    expect(head).toMatch(/^a\.json:1:200002: /);
    expect(line).toBe(`  1 | …${'1,'.repeat(25)}?${',2'.repeat(24)},…`);
    expect(caret.indexOf('^')).toBe(line.indexOf('?'));
  });

  test('makes controls harmless, and counts wide characters twice', async () => {
    const lines = await errorIn('a.json', '["日😀\u009b\u202e",\u001b[2J]');
    expect(lines.slice(1, 3)).toEqual(['  1 | ["日😀��",␛[2J]', `    | ${' '.repeat(10)}^`]);
    expect(lines.join('')).not.toMatch(/\p{Cc}/u);
  });

  test('gives the offset in binary data', async () => {
    expect(await errorIn('a.msgpack', Buffer.from([0x92, 0x01, 0xc1]))).toEqual([
      expect.stringMatching(/^a\.msgpack: byte 2: /),
      '  at $[1] [malformed]',
      '',
    ]);
  });
});
