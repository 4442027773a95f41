import { define, t } from '@polywire/core';
import { xml } from '@polywire/xml';
import { describe, expect, it, vi } from 'vitest';
import { StrictCursor } from '../src/syntax/index.js';
import { bare, expectDocument, failure, XSI, Z } from './support.js';

const R = t.struct({ name: t.string, items: t.optional(t.list(t.int32)) }, { name: 'R' });

describe.each(['strict', 'fast-xml-parser'])('with the parser %s', (parser) => {
  const codec = bare(R, { parser });

  it.each([
    ['a self-closed element with an end tag', '<R>\n<name/></name></R>', 'malformed', 2],
    ['a cut-off file', '<R>\n<name>a</name', 'malformed', 2],
    ['a second root', '<R><name/></R>\n<R/>', 'malformed', 2],
    ['another root', '<S/>', 'wrong-type', 1],
    ['a root in another namespace', '<R xmlns="urn:r"/>', 'wrong-type', 1],
    ['a member in another namespace', '<R>\n<name xmlns="urn:n"/></R>', 'unknown-member', 2],
    ['an item of another name', '<R><name/><items>\n<long>1</long></items></R>', 'wrong-type', 2],
    ['a decimal comma', '<R><name/><items>\n<int>1,5</int></items></R>', 'invalid-value', 2],
    ['a member twice', '<R><name/>\n<name/></R>', 'duplicate-member', 2],
    ['an element in a string', '<R><name>\n<b/></name></R>', 'wrong-type', 2],
    ['stray text', '<R>x<name/></R>', 'wrong-type', 1],
    ['an attribute on a string', '<R>\n<name lang="en"/></R>', 'unknown-member', 2],
    ['null for a string', `<R ${XSI}>\n<name xsi:nil="true"/></R>`, 'wrong-type', 2],
    ['a reference without references', `<R ${Z} ${XSI}>\n<name z:Ref="1" xsi:nil="true"/></R>`, 'wrong-type', 2],
  ])('refuses %s, with its line', (_, document, code, line) => {
    const error = failure(() => codec.decode(document));
    expect(error.code).toBe(code);
    expect(error.line).toBe(line);
    expect(error.column).toBeGreaterThan(0);
  });

  it('reads a string or a UTF-8 file that declares utf-16, after blank lines', () => {
    const document = '\r\n<?xml version="1.0" encoding="utf-16"?>\r\n<R><name>é</name></R>\n';
    expect(codec.decode(document)).toEqual({ name: 'é' });
    expect(codec.decode(new TextEncoder().encode(document))).toEqual({ name: 'é' });
  });

  it('holds skipped and kept content to the limits', () => {
    const deep = `<R><name/>${'<x>'.repeat(9)}${'</x>'.repeat(9)}</R>`;
    const wide = `<R><name/><x>${'<y/>'.repeat(9)}</x></R>`;
    for (const unknownMembers of ['ignore', 'keep']) {
      const limited = bare(R, { parser, unknownMembers, limits: { depth: 8, items: 8 } });
      for (const document of [deep, wide]) expect(failure(() => limited.decode(document)).code).toBe('limit-exceeded');
    }
  });

  it('writes kept members back in their places', () => {
    const keeping = bare(R, { parser, unknownMembers: 'keep' });
    const document = '<R a="1"><first /><name>n</name><p:x xmlns:p="urn:p"><!-- c --></p:x><items /></R>';
    expect(keeping.encode(keeping.decode(document))).toBe(document);
  });
});

describe('control characters', () => {
  it('are refused, or written as references as DataContractSerializer does', () => {
    expect(failure(() => xml(t.string).encode('\0')).code).toBe('invalid-value');
    expectDocument(t.string, '\0\x1f', '<string>&#x0;&#x1F;</string>', { controlCharacters: true });
  });
});

describe('looking ahead', () => {
  it('reads each tag a bounded number of times, however deep the telling member stands last', () => {
    class Link {}
    define(Link, { discriminator: 'kind', fields: { next: t.optional(t.lazy(() => Link)), kind: t.string } });
    const tagsRead = (depth) => {
      const document = `<Link>${'<next>'.repeat(depth)}${'<kind>k</kind></next>'.repeat(depth)}<kind>k</kind></Link>`;
      const nextChild = vi.spyOn(StrictCursor.prototype, 'nextChild');
      bare(Link).decode(document);
      const { length } = nextChild.mock.calls;
      nextChild.mockRestore();
      return length;
    };
    expect(tagsRead(400) / tagsRead(40)).toBeLessThan(11);
  });
});
