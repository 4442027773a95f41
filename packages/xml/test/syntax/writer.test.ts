import { defaultLimits } from '@polywire/core';
import { TextOutput } from '@polywire/core/adapter';
import { describe, expect, it } from 'vitest';
import { prepareName, StrictCursor, XML_NAMESPACE, XmlWriter, XSI_NAMESPACE } from '../../src/syntax/index.js';
import { failure, readAll } from './support.js';

const [a, b] = [prepareName('a'), prepareName('b')];
const type = prepareName('type', XSI_NAMESPACE);

function writerOf(options?) {
  const output = new TextOutput({ context: {}, limits: defaultLimits, allowLoss: [] });
  return { output, writer: new XmlWriter(output, options) };
}

function written(root, write, options?) {
  const { output, writer } = writerOf(options);
  writer.start(root);
  write(writer);
  writer.end();
  return output.take();
}

describe('the writer', () => {
  it('escapes all that a reader would change', () => {
    const value = '<&>"\'\t\n\r]]>😀';
    const xml = written(a, (writer) => {
      writer.attribute(b, value);
      writer.textElement(b, value);
      writer.cdata(value);
    });
    expect(xml).toBe(
      `<a b="&lt;&amp;&gt;&quot;'&#x9;&#xA;&#xD;]]&gt;😀"><b>&lt;&amp;&gt;"'\t\n&#xD;]]&gt;😀</b>` +
        `<![CDATA[<&>"'\t\n]]>&#xD;<![CDATA[]]]]><![CDATA[>😀]]></a>`,
    );
    expect(readAll(StrictCursor, xml)).toEqual(['a', { b: value }, ['b', {}, value], value]);
  });

  it.each([
    [(writer, value) => writer.text(value), '<a>&#x1B;</a>'],
    [(writer, value) => writer.attribute(b, value), '<a b="&#x1B;" />'],
    [(writer, value) => writer.cdata(value), '<a><![CDATA[]]>&#x1B;<![CDATA[]]></a>'],
  ])('refuses characters that XML cannot hold, and writes controls by option (%#)', (write, xml) => {
    const attempt = (value, controlCharacters) => written(a, (writer) => write(writer, value), { controlCharacters });
    expect(attempt('\x1b', true)).toBe(xml);
    expect(attempt('\0', true)).toBe(xml.replace('1B', '0'));
    expect(failure(() => attempt('\x1b', false)).reason).toMatch('U+001B');
    for (const value of ['x\ud800', '\udc00x']) expect(failure(() => attempt(value, true)).code).toBe('invalid-value');
  });

  it('switches the default namespace, unless a prefix is in scope', () => {
    const xml = written(prepareName('a', 'u'), (writer) => {
      writer.declare('w', 'p');
      for (const namespace of ['v', 'u', '', 'w']) writer.textElement(prepareName('b', namespace), '1');
    });
    expect(xml).toBe('<a xmlns:p="w" xmlns="u"><b xmlns="v">1</b><b>1</b><b xmlns="">1</b><p:b>1</p:b></a>');
  });

  it('uses preferred prefixes while they are free, and makes up the rest', () => {
    const write = (writer) => {
      writer.attribute(type, writer.qualify(prepareName('T', 'u')));
      writer.declare('v', 'i');
    };
    expect(written(a, write, { prefixes: new Map([[XSI_NAMESPACE, 'i']]) })).toBe(
      `<a xmlns:q1="u" xmlns:i="${XSI_NAMESPACE}" i:type="q1:T" xmlns:q2="v" />`,
    );
  });

  it('declares a prefix again once it is out of scope', () => {
    const child = (writer) => [writer.start(b), writer.attribute(type, 'T'), writer.end()];
    const expected = `<b xmlns:xsi="${XSI_NAMESPACE}" xsi:type="T" />`;
    expect(written(a, (writer) => [child(writer), child(writer)])).toBe(`<a>${expected}${expected}</a>`);
  });

  it('prefixes an element whose value names something in no namespace', () => {
    const xml = written(prepareName('a', 'u'), (writer) => {
      writer.start(prepareName('b', 'u'));
      writer.text(writer.qualify(prepareName('T')));
      writer.end();
    });
    expect(xml).toBe('<a xmlns="u"><q1:b xmlns:q1="u" xmlns="">T</q1:b></a>');
  });

  it('keeps a raw element in its own namespace, and checks it', () => {
    const root = prepareName('a', 'u');
    expect(written(root, (writer) => [writer.raw('<b>1</b>'), writer.raw('<b xmlns="v"/>')])).toBe(
      '<a xmlns="u"><b xmlns="">1</b><b xmlns="v"/></a>',
    );
    for (const raw of ['<b>', '<b/><b/>', '<p:b/>', '</a>']) failure(() => written(root, (writer) => writer.raw(raw)));
  });

  it('indents elements, but not mixed or preserved content', () => {
    const { output, writer } = writerOf({ indent: '  ' });
    writer.declaration();
    writer.start(a);
    writer.textElement(b, '');
    writer.start(b);
    writer.mixed();
    writer.textElement(a, '1');
    writer.text('2');
    writer.end();
    writer.start(b);
    writer.attribute(prepareName('space', XML_NAMESPACE), 'preserve');
    writer.textElement(a, '3');
    writer.end();
    writer.end();
    expect(output.take().split('\n')).toEqual([
      '<?xml version="1.0" encoding="utf-8"?>',
      '<a>',
      '  <b />',
      '  <b><a>1</a>2</b>',
      '  <b xml:space="preserve"><a>3</a></b>',
      '</a>',
    ]);
  });

  it('refuses text after an indented child, a late attribute and a bad name', () => {
    const afterChild = (write) => written(a, (writer) => [writer.textElement(b, '1'), write(writer)], { indent: ' ' });
    expect(failure(() => afterChild((writer) => writer.text('x'))).code).toBe('data-loss');
    expect(failure(() => afterChild((writer) => writer.attribute(b, 'x'))).reason).toMatch('before any content');
    for (const name of ['', 'a b', 'p:a', '1']) expect(failure(() => prepareName(name)).code).toBe('invalid-value');
  });

  it('hands over the text so far', () => {
    const { output, writer } = writerOf();
    writer.start(a);
    for (let i = 0; i < 2000; i++) writer.textElement(b, '1');
    expect(output.take()).toBe(`<a>${'<b>1</b>'.repeat(2000)}`);
    writer.end();
    expect(output.take()).toBe('</a>');
  });
});
