import { define, t } from '@polywire/core';
import { xml } from '@polywire/xml';
import { expect, test } from 'vitest';
import { plainJson } from '../../core/test/plain-json.js';

class Note {
  text = '';
}
define(Note, { fields: { text: t.string }, xml: { read: () => new Note(), write: () => {} } });

test('a type that writes its own XML does not drop kept members unnoticed', () => {
  const note = plainJson(Note, { unknownMembers: 'keep' }).decode('{"text":"a","extra":1}');
  expect(() => xml(Note).encode(note)).toThrow(expect.objectContaining({ code: 'data-loss' }));
  expect(xml(Note).encode(note, { allowLoss: ['kept'] })).toContain('<Note');
});

test('a type that reads its own XML is not read into an object', () => {
  expect(() => xml(Note).decode('<Note/>', { into: new Note() })).toThrow(/has a custom reader/);
});
