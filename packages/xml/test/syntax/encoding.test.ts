import { describe, expect, it } from 'vitest';
import { documentText } from '../../src/syntax/index.js';
import { failure } from './support.js';

const declaring = (encoding, content) => `<?xml version="1.0" encoding='${encoding}'?>\n<a>${content}</a>`;

describe('the text of a document', () => {
  const text = declaring('utf-16', 'é€😀');

  it.each([
    ['a string', text],
    ['a string with a byte-order mark', `\ufeff${text}`],
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16LE with a byte-order mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16BE with a byte-order mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('is read from %s that declares utf-16', (_, data) => {
    expect(documentText(data)).toBe(text);
  });

  it.each([
    ['windows-1252', '\x80\xe9', '€é'],
    ['ISO-8859-1', '\x80\xe9', '\x80é'],
    ['Shift_JIS', '\x93\xfa', '日'],
    ['us-ascii', 'e', 'e'],
  ])('is read in the declared %s', (encoding, bytes, content) => {
    expect(documentText(Buffer.from(declaring(encoding, bytes), 'latin1'))).toBe(declaring(encoding, content));
  });

  it.each(['\n<a>\xe9</a>', declaring('UTF-8', '\xe9'), declaring('us-ascii', '\xe9')])(
    'is not guessed in %j',
    (bytes) => {
      const error = failure(() => documentText(Buffer.from(bytes, 'latin1')));
      expect(error).toMatchObject({ code: 'invalid-encoding', line: 2, column: 4 });
    },
  );

  it('is refused in an unknown encoding', () => {
    expect(failure(() => documentText(Buffer.from(declaring('utf-7', '')))).reason).toMatch('"utf-7" is not supported');
  });
});
