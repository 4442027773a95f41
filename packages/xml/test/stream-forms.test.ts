import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { field, model, t } from '@polywire/core';
import { xml, xmlStream } from '@polywire/xml';
import { expect, test } from 'vitest';

const Strings = t.list(t.string);
const bytewise = (document) => Array.from(Buffer.from(document), (byte) => Uint8Array.of(byte));
const read = (stream, document) => Readable.from(stream.read(bytewise(document))).toArray();

@model({ abstract: true, xml: { namespace: 'urn:base' } })
abstract class Entry {}

@model({ xml: { namespace: 'urn:other' } })
class Note extends Entry {
  @field(t.string) Text = 'a';
}

@model({ xml: { namespace: 'urn:feed', root: { namespace: 'urn:feed' } } })
class Feed {
  @field(t.string, { xml: { attribute: true } }) Lang = 'en';
  @field(t.string) Title = 'T';
  @field(t.list(Entry), { required: true, xml: { wrapper: false } }) Entry: Entry[] = [];
  @field(t.int32) Total = 0;
}

test.each([{}, { indent: false }, { prefixes: { f: 'urn:feed', o: 'urn:other' } }])(
  'items without a wrapper are written as by the codec, with %j',
  async (options) => {
    const notes = [new Note(), new Note(), new Note()];
    const document = xml(Feed, options).encode(Object.assign(new Feed(), { Entry: notes }));
    const stream = xmlStream(Feed, { ...options, at: 'Entry' });
    expect(await text(stream.write(notes, { envelope: new Feed() }))).toBe(document);
    expect(await stream.scan(document)).toStrictEqual({ envelope: new Feed(), count: 3 });
  },
);

test.each([0, 20])('items stand among other members, under the prefixes around them and %i more', async (more) => {
  const unused = Array.from({ length: more }, (_, i) => ` xmlns:u${i}="urn:u"`).join('');
  const entry = (words) => `<f:Entry i:type="o:Note"><o:Text>${words}</o:Text></f:Entry>`;
  const document = `<f:Feed xmlns:f="urn:feed" xmlns:o="urn:other" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"
    Lang="a>b"${unused}>${entry('1')}<f:Total>2</f:Total>${entry('2')}<f:Title>x</f:Title></f:Feed>`;
  const stream = xmlStream(Feed, { at: 'Entry' });
  expect(await read(stream, document)).toStrictEqual(['1', '2'].map((Text) => Object.assign(new Note(), { Text })));
  expect((await stream.scan(document)).envelope).toEqual({ Lang: 'a>b', Title: 'x', Entry: [], Total: 2 });
});

test('comments, instructions, CDATA and a DOCTYPE may hold tags', async () => {
  const document = `<?xml version="1.0"?><!DOCTYPE ArrayOfString [<!-- ' <a> --><!ENTITY e "<b>">]><?p <c>?>
    <ArrayOfString><!--<string>--><string><![CDATA[</string>]]]]><!--->--></string><?p >?><string/></ArrayOfString><!---->`;
  expect(await read(xmlStream(Strings, { limits: { items: 1 } }), document)).toEqual(['</string>]]', '']);
});

test.each([
  ['ISO-8859-1', [0xe9, 0x80], 'é\x80'],
  ['windows-1252', [0xe9, 0x80], 'é€'],
  ['Shift_JIS', [0x93, 0xfa, 0x83, 0x5d], '日ゾ'],
  ['utf-16', [0xc3, 0xa9], 'é'],
])('the declared encoding %s', async (name, bytes, expected) => {
  const head = `<?xml version="1.0" encoding="${name}"?><ArrayOfString><string>`;
  const document = Buffer.concat([head, bytes, '</string></ArrayOfString>'].map((part) => Buffer.from(part)));
  expect(await read(xmlStream(Strings), document)).toEqual([expected]);
});

test.each([
  '<ArrayOfString>\r\n<string/>\r\n  oops<string/></ArrayOfString>',
  '<ArrayOfString><string/>\n<!-- a -- b --></ArrayOfString>',
  '<ArrayOfString><string/>\n<string>&x;</string></ArrayOfString>',
  '<ArrayOfString><string/>\n<int/></ArrayOfString>',
  '<ArrayOfString><string/>\n</Other>',
  '<ArrayOfString>\n<string/>\n',
  '<Other><string/></Other>',
])('%j has the error of the codec', async (document) => {
  const [{ message }] = xml(Strings)['~standard'].validate(document).issues;
  await expect(read(xmlStream(Strings), document)).rejects.toMatchObject({ message });
});

test.each([{ attribute: true }, { text: true }])('a list stored with %j is refused', (options) => {
  const type = t.struct({ list: { type: Strings, xml: options } }, { name: 'Root' });
  expect(() => xmlStream(type, { at: 'list' })).toThrow('its items must be elements');
});
