import { decodeText, positionIn } from '@polywire/core/adapter';
import { expect, test } from 'vitest';
import { failureOf } from './plain-json.js';

const text = '{"é":"😀"}';

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
  ['UTF-16 LE', Buffer.from(text, 'utf16le')],
  ['UTF-16 LE with a BOM', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16 BE with a BOM', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['a string with a BOM', `\ufeff${text}`],
])('reads %s', (_, data) => {
  expect(decodeText(data)).toBe(text);
});

test('reads a declared code page', () => {
  expect(decodeText(Uint8Array.of(0x80, 0xe9), 'windows-1252')).toBe('€é');
});

test('says where undeclared bytes stop being UTF-8', () => {
  expect(failureOf(() => decodeText(Buffer.from('a\nbé', 'latin1')))).toMatchObject({
    code: 'invalid-encoding',
    line: 2,
    column: 2,
  });
});

test('names UTF-32 instead of misreading it', () => {
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0))).toThrow('UTF-32');
});

test('LF, CR and CRLF each end one line', () => {
  expect(positionIn('a\nb\rc\r\nde', 8)).toEqual({ line: 4, column: 2 });
});
