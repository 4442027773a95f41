import { t } from '@polywire/core';
import { xml } from '@polywire/xml';
import { describe, expect, it } from 'vitest';
import { bare, expectDocument, failure, XSD, XSI } from './support.js';

const element = (name, attributes = {}, children = [], rest = {}) => ({ name, ...rest, attributes, children });

describe('a free-form document', () => {
  it('with too many items is refused before the rest is parsed', () => {
    const codec = xml(t.dynamic, { limits: { items: 2 } });
    expect(failure(() => codec.decode('<r><a/><a/><a/></wrong>')).code).toBe('limit-exceeded');
    expect(codec.decode('<r><a/><a/></r>')).toEqual(element('r', {}, [element('a'), element('a')]));
  });

  it('keeps names, namespaces, attributes, order and mixed text', () => {
    const document =
      '<s:a xmlns:s="urn:s" xmlns="urn:d" s:n="007"><b>x <c /> y</b><constructor xmlns="" __proto__="1"> </constructor></s:a>';
    const value = element(
      'a',
      { 'xmlns:s': 'urn:s', xmlns: 'urn:d', 's:n': '007' },
      [
        element('b', {}, ['x ', element('c', {}, [], { namespace: 'urn:d' }), ' y'], { namespace: 'urn:d' }),
        element('constructor', JSON.parse('{"__proto__":"1"}'), [' ']),
      ],
      { namespace: 'urn:s', prefix: 's' },
    );
    expectDocument(t.dynamic, value, document);
    expect(bare(t.dynamic).encode(JSON.parse(JSON.stringify(value)))).toBe(document);
  });

  it('drops indentation unless it is to be preserved, and indents anew', () => {
    const codec = xml(t.dynamic, { declaration: false });
    expect(codec.encode(codec.decode('<a>\n\t<b>\n\t\t<c/></b>\n</a>'))).toBe('<a>\n  <b>\n    <c />\n  </b>\n</a>');
    expect(codec.decode('<a xml:space="preserve">\n<b/></a>').children).toEqual(['\n', element('b')]);
  });

  it('is a plain value where the root says so', () => {
    expectDocument(t.dynamic, 1.5, `<anyType ${XSD} ${XSI} xsi:type="xsd:double">1.5</anyType>`);
    expectDocument(t.dynamic, element('anyType'), '<anyType />');
  });

  it.each([
    ['a name with markup', element('a><b')],
    ['an attribute with markup', element('a', { 'b="" c': '' })],
    ['an undeclared prefix', element('a', { 'p:b': '' })],
    ['a prefix with two namespaces', element('a', { 'xmlns:p': 'urn:1' }, [], { prefix: 'p', namespace: 'urn:2' })],
    ['a child that is no element', element('a', {}, [1])],
  ])('refuses to write %s', (_, value) => {
    expect(['invalid-value', 'malformed', 'wrong-type']).toContain(failure(() => bare(t.dynamic).encode(value)).code);
  });

  it('refuses a cycle', () => {
    const value = element('a');
    value.children.push(value);
    expect(failure(() => bare(t.dynamic).encode(value))).toMatchObject({ code: 'cycle', path: '$.children[0]' });
  });
});

describe('a dynamic member', () => {
  const R = t.struct({ v: t.dynamic }, { name: 'R' });

  it('reads untyped text as a string', () => {
    expect(bare(R).decode('<R><v>007</v></R>')).toEqual({ v: '007' });
  });

  it('reads anything else as an element, with the prefixes it uses, and writes that back', () => {
    const { v } = bare(R).decode(`<R ${XSI} xmlns:p="urn:p" xmlns:unused="urn:u"><v xsi:type="p:Dog"><a /></v></R>`);
    const attributes = {
      'xsi:type': 'p:Dog',
      'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
      'xmlns:p': 'urn:p',
    };
    expect(v).toEqual(element('v', attributes, [element('a')]));
    expect(bare(R).encode({ v })).toBe(`<R><v xsi:type="p:Dog" ${XSI} xmlns:p="urn:p"><a /></v></R>`);
  });

  it('stores an element as a record where it would not come back as itself', () => {
    const codec = bare(R);
    for (const v of [element('other'), element('v', {}, ['x']), element('v', { 'xsi:nil': 'true' })]) {
      expect(codec.encode({ v })).toContain('ArrayOfKeyValueOfStringObject');
      expect(codec.decode(codec.encode({ v }))).toEqual({ v });
    }
  });
});
