import { defaultLimits } from '@polywire/core';
import { describe, expect, it } from 'vitest';
import { prepareName, StrictCursor, TreeCursor, XML_NAMESPACE } from '../../src/syntax/index.js';
import { element, failure, readAll, samples } from './support.js';

describe.each([
  ['the strict reader', StrictCursor],
  ['fast-xml-parser', TreeCursor],
])('a cursor over %s', (_, Cursor) => {
  const read = (text, options?) => readAll(Cursor, text, options);
  const inRoot = (text, options?) => {
    const cursor = new Cursor(text, options);
    cursor.nextChild();
    return cursor;
  };
  const limited = (limits) => ({ limits: { ...defaultLimits, ...limits } });

  it('reads every construct', () => {
    expect(samples.map((sample) => read(sample))).toEqual([
      ['a', { b: '1', c: '<\t' }, 'x&y', ['b', {}]],
      ['{u}a', { '{u}t': 'p:T' }, ['{v}é', { [`{${XML_NAMESPACE}}lang`]: 'fr' }, '😀<]é'], '\n ', ['c', {}]],
      ['a', {}, ['b', {}, 't'], ['c', {}]],
    ]);
  });

  it.each([
    ['<a/>', ''],
    ['<a> 007 </a>', ' 007 '],
    ['<a>1\r\n2\r3&#13;<![CDATA[\r\n&lt;]]></a>', '1\n2\n3\r\n&lt;'],
    ['<a>]]<!-- c -->><?p "?>&amp;lt;&#x1F600;</a>', ']]>&lt;😀'],
  ])('gives the exact text of %j', (document, text) => {
    const cursor = inRoot(document);
    expect([cursor.text(), cursor.depth, cursor.nextChild()]).toEqual([text, 0, false]);
  });

  it('turns literal white space in attributes into spaces', () => {
    expect(read('<a b=" 1\t2\r\n3&#10;>"/>')).toEqual(['a', { b: ' 1 2 3\n>' }]);
  });

  it.each(['constructor', 'toString', '__proto__', 'prototype'])('takes %s as a plain name', (name) => {
    const cursor = inRoot(`<${name} ${name}="1"><${name}/></${name}>`);
    expect(cursor.attribute(prepareName(name))).toBe('1');
    expect(element(cursor)).toEqual([name, { [name]: '1' }, [name, {}]]);
  });

  it('keeps the elements between instructions that hold quotes', () => {
    expect(read("<a><?p '?><b/><?p '?></a>")).toEqual(['a', {}, ['b', {}]]);
  });

  it('hands back the expected name only when name and namespace match', () => {
    const expected = prepareName('b', 'u');
    const cursor = inRoot('<a xmlns="u" xmlns:p="u"><b/> <p:b/>&#32;<bb/><!----><b xmlns=""/><b c="1"/></a>');
    const matches = [];
    for (; cursor.nextChild(expected); cursor.skip()) matches.push(cursor.name === expected);
    expect(matches).toEqual([true, true, false, false, true]);
  });

  it('resolves names in values against the open element', () => {
    const cursor = inRoot('<a xmlns:p="u"><b xmlns:p="v" xmlns="w"/></a>');
    cursor.nextChild();
    expect(cursor.resolve(' p:T ')).toEqual({ local: 'T', namespace: 'v' });
    expect(cursor.resolve('T').namespace).toBe('w');
    cursor.skip();
    expect(cursor.namespaces()).toEqual([['p', 'u']]);
    for (const name of ['q:T', ':T', 'p:', 'p:a:b', '1', '']) failure(() => cursor.resolve(name));
  });

  it('refuses text among elements, and elements in text', () => {
    expect(failure(() => inRoot('<a> x <b/></a>').nextChild()).reason).toBe('Expected an element, found the text "x"');
    expect(failure(() => inRoot('<a>\u00a0</a>').nextChild()).code).toBe('wrong-type');
    expect(failure(() => inRoot('<a>x\n<b/></a>').text())).toMatchObject({ code: 'wrong-type', line: 2, column: 1 });
  });

  it('captures an element with the namespaces it inherits and uses', () => {
    const cursor = inRoot(
      '<a xmlns="u" xmlns:p="&amp;" xmlns:q="1">\r\n<b xmlns:q="2" t="p:T">x<!--c--><c/></b><d/></a>',
    );
    cursor.nextChild();
    expect(cursor.capture()).toEqual({
      markup: '<b xmlns:q="2" t="p:T">x<!--c--><c/></b>',
      inherited: [
        ['', 'u'],
        ['p', '&'],
      ],
    });
    cursor.nextChild();
    expect(cursor.capture()).toEqual({ markup: '<d/>', inherited: [['', 'u']] });
    expect(cursor.nextChild()).toBe(false);
  });

  it.each([0, 1, 2, 3, 4, 5, 6])('rewinds to a mark from %i tags further on', (steps) => {
    const cursor = inRoot('<a><b xmlns="u" c="1"><d xmlns="v"><e/></d></b><f xmlns="w"/></a>');
    cursor.nextChild();
    const mark = cursor.mark();
    for (let i = 0; i < steps; i++) cursor.nextChild();
    cursor.reset(mark);
    expect([cursor.depth, cursor.position()]).toEqual([2, { line: 1, column: 4 }]);
    expect(element(cursor)).toEqual(['{u}b', { c: '1' }, ['{v}d', {}, ['{v}e', {}]]]);
    expect(cursor.namespaces()).toEqual([]);
  });

  it('rewinds to the root after leaving it', () => {
    const cursor = inRoot('<a>x</a>');
    const mark = cursor.mark();
    cursor.skip();
    cursor.reset(mark);
    expect(cursor.text()).toBe('x');
  });

  it('tells where a tag is', () => {
    const cursor = inRoot('<?xml version="1.0"?>\r\n<a>\r\n  <b>x</b>\r\n</a>');
    cursor.nextChild();
    cursor.text();
    expect(cursor.position()).toEqual({ line: 3, column: 3 });
    cursor.nextChild();
    expect(cursor.position()).toEqual({ line: 4, column: 1 });
  });

  it.each([
    ...['', 'x<a/>', '<a/>x', '<a/><b/>', '<a/></a>', '<a><b>1</b></c>', '<a><b>', '<a></a\f>', '<1/>', '<a b/>'],
    ...['<a b=1/>', '<a b="<"/>', '<a b="1"c="2"/>', '<a b="1" b="2"/>', '<a>]]></a>', '<a>&</a>', '<a>&#0;</a>'],
    ...['<a>&#xD800;</a>', '<a>&#x110000;</a>', '<a>&am<!---->p;</a>', '<a>\x01</a>', '<a>\ud800</a>', '<p:a/>'],
    ...['<a><!-- -- --></a>', '<a><?xml ?></a>', '<a><![cdata[]]></a>', '<a xmlns:p=""/>', '<a xmlns:xml="u"/>'],
    ...['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', '<a xmlns="u" xmlns="u"/>', '<a:b:c xmlns:a="u"/>'],
    ...['<a b="1"=/>', '<a __proto__="1" __proto__="2"/>', '<a \u00a0b="1"/>', '<a></ a>', '<a></a\ufeff>'],
    ...['<?xml version="2.0"?><a/>', '<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>', '<!DOCTYPE a><!DOCTYPE a><a/>'],
  ])('refuses %j with a line and a column', (document) => {
    const place = { line: 1, column: expect.any(Number) };
    expect(failure(() => read(document))).toMatchObject({ code: 'malformed', ...place });
  });

  it('refuses entities and attribute defaults by name', () => {
    expect(failure(() => read('<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>')).reason).toMatch('entity "e"');
    expect(failure(() => read('<!DOCTYPE a [%p;]><a/>')).reason).toMatch('entity "p"');
    expect(failure(() => read('<!DOCTYPE a [<!ATTLIST a b CDATA "1">]><a/>')).reason).toMatch('"b" a default');
  });

  it('accepts references to control characters by option', () => {
    const options = { controlCharacters: true };
    expect(read('<a b="&#x1;">&#x0;&#27;</a>', options)).toEqual(['a', { b: '\x01' }, '\0\x1b']);
    expect(failure(() => read('<a>&#27;</a>')).reason).toMatch(/U\+001B.*controlCharacters/);
    failure(() => read('<a>\x01</a>', options));
  });

  it('accepts blank lines around a document, but before a declaration only by option', () => {
    const declared = '\r\n\r\n<?xml version="1.0"?>\n\n<a/>\n\n';
    expect(read('\n\n<a/>\n\n')).toEqual(['a', {}]);
    expect(read(declared, { spaceBeforeDeclaration: true })).toEqual(['a', {}]);
    expect(failure(() => read(declared)).reason).toMatch('white space before the XML declaration');
  });

  it('keeps to the limits', () => {
    const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
    expect(read(nested(512))[0]).toBe('a');
    for (const depth of [513, 5000]) expect(failure(() => read(nested(depth))).reason).toMatch('limits.depth');
    expect(failure(() => read('<a b="" c=""/>', limited({ members: 1 }))).reason).toMatch('limits.members');
    const cursor = inRoot('<a xmlns="u"><b/><b/></a>', limited({ expandedSize: 1 }));
    cursor.nextChild();
    cursor.capture();
    cursor.nextChild();
    expect(failure(() => cursor.capture()).reason).toMatch('limits.expandedSize');
  });

  it('refuses absurdly long namespaces and attribute names', () => {
    const long = 'n'.repeat(8193);
    for (const tag of [`<a xmlns="${long}"/>`, `<a ${long}=""/>`])
      expect(failure(() => read(tag)).code).toBe('limit-exceeded');
  });

  it('reads a fragment under inherited namespaces', () => {
    const fragment = { namespaces: Object.entries({ '': 'u', p: 'v' }) };
    expect(read('<a><p:b/></a>', { fragment })).toEqual(['{u}a', {}, ['{v}b', {}]]);
  });
});
