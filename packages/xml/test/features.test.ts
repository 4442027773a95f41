import { define, migration, t } from '@polywire/core';
import { expect, test } from 'vitest';
import { bare, expectDocument, make } from './support.js';

const R = (fields, options = {}) => t.struct(fields, { name: 'R', ...options });
const attribute = { attribute: true };

test('asDeclared writes the members of the declared class, and no mark', () => {
  class User {
    name = 'a';
  }
  class Admin extends User {
    secret = 's';
  }
  define(User, { fields: { name: t.string } });
  define(Admin, { fields: { secret: t.string } });
  expect(bare(User, { asDeclared: true }).encode(new Admin())).toBe('<User><name>a</name></User>');
  expect(bare(R({ v: t.asDeclared(User) })).encode({ v: new Admin() })).toBe('<R><v><name>a</name></v></R>');
});

test('a computed member is written, and skipped on read', () => {
  class Square {
    side = 0;
    get area() {
      return this.side ** 2;
    }
  }
  define(Square, { fields: { side: t.int32, area: { type: t.int32, computed: true } } });
  expectDocument(Square, make(Square, { side: 3 }), '<Square><side>3</side><area>9</area></Square>');
  expect(bare(Square).decode('<Square><area>1</area><side>2</side></Square>').area).toBe(4);
});

test('naming renames elements and attributes, but not those that have a name', () => {
  const type = R({
    userId: { type: t.int32, xml: attribute },
    fullName: t.string,
    zip: { type: t.int32, name: 'ZIP' },
  });
  const document = '<R user-id="1"><full-name>a</full-name><ZIP>2</ZIP></R>';
  expectDocument(type, { userId: 1, fullName: 'a', zip: 2 }, document, { naming: 'kebab-case' });
});

test('a flattened object puts its elements and attributes in its parent', () => {
  const Address = t.struct({ Kind: { type: t.int32, xml: attribute }, City: t.string });
  const type = R({ home: { type: Address, flatten: true }, work: { type: Address, flatten: 'Work' } });
  const value = { home: { Kind: 1, City: 'a' }, work: { Kind: 2, City: 'b' } };
  expectDocument(type, value, '<R Kind="1" WorkKind="2"><City>a</City><WorkCity>b</WorkCity></R>');
});

test('a document without a version is migrated', () => {
  const step = migration(t.struct({ name: t.string }), ({ name }) => ({ names: name.split(' ') }));
  const type = R({ names: t.list(t.string) }, { version: 2, migrations: { 1: step } });
  const value = bare(type).decode('<R><name>a b</name></R>');
  expect(value).toStrictEqual({ names: ['a', 'b'] });
  expectDocument(
    type,
    value,
    '<R xmlns:pw="urn:polywire" pw:version="2"><names><string>a</string><string>b</string></names></R>',
  );
});

test('omitDefault leaves out an element or an attribute at its default', () => {
  const omitted = { type: t.int32, default: 5, omitDefault: true };
  const type = R({ a: { ...omitted, xml: attribute }, b: omitted, c: { type: t.int32, default: 5 } });
  expectDocument(type, { a: 5, b: 5, c: 5 }, '<R><c>5</c></R>');
  expectDocument(type, { a: 0, b: 0, c: 0 }, '<R a="0"><b>0</b><c>0</c></R>');
});

test.each([
  [1, '<R>\n <v>1</v>\n</R>'],
  ['\t', '<R>\n\t<v>1</v>\n</R>'],
  [0, '<R><v>1</v></R>'],
  ['', '<R><v>1</v></R>'],
  [false, '<R><v>1</v></R>'],
])('indent may be %j', (indent, document) => expectDocument(R({ v: t.int32 }), { v: 1 }, document, { indent }));
