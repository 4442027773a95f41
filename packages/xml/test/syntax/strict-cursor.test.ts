import { describe, expect, it } from 'vitest';
import { endedEarly, StrictCursor } from '../../src/syntax/index.js';
import { failure, readAll, samples } from './support.js';

const faultIn = (text, options?) => failure(() => readAll(StrictCursor, text, options));

describe('the strict reader', () => {
  it.each(samples)('says that the text ended early wherever a document is cut (%#)', (sample) => {
    const characters = [...sample];
    const cuts = characters.map((_, length) => characters.slice(0, length).join(''));
    expect(cuts.filter((cut) => !endedEarly(faultIn(cut)))).toEqual([]);
  });

  it.each([
    ['<a>\r\n  <b></c>', 2, 6, 'Expected "</b>", found "</c>"'],
    ['<a>\n1\r\n2 &nbsp;</a>', 3, 3, 'The entity "nbsp"'],
    ['<a\n b="1<"/>', 2, 6, '"<" must be escaped'],
    ['<a/>\n</a>', 2, 1, 'Expected nothing after the root element'],
  ])('points at the fault in %j', (document, line, column, reason) => {
    const error = faultIn(document);
    expect(error).toMatchObject({ line, column, reason: expect.stringContaining(reason) });
    expect(endedEarly(error)).toBe(false);
  });

  it('counts positions from the origin of a fragment', () => {
    const fragment = { origin: { line: 7, column: 10 } };
    expect(faultIn('<a></b>', { fragment })).toMatchObject({ line: 7, column: 13 });
    expect(faultIn('<a>\n</b>', { fragment })).toMatchObject({ line: 8, column: 1 });
  });

  it('reads names beyond the basic plane', () => {
    expect(readAll(StrictCursor, '<𐀀 a𐀁="1"></𐀀>')).toEqual(['𐀀', { a𐀁: '1' }]);
  });

  it('skips any depth without recursion', () => {
    const cursor = new StrictCursor('<a>'.repeat(100_000) + '</a>'.repeat(100_000), { elementDepth: Infinity });
    cursor.nextChild();
    cursor.skip();
    expect(cursor.depth).toBe(0);
  });

  it('finds a repeated attribute among many', () => {
    const attributes = Array.from({ length: 50_000 }, (_, i) => `a${i}=""`).join(' ');
    expect(faultIn(`<a ${attributes} a7=""/>`).reason).toBe('The attribute "a7" occurs twice');
  });
});
