import { PolywireError } from '@polywire/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StrictCursor, TreeCursor } from '../../src/syntax/index.js';
import { readAll, samples } from './support.js';

const numRuns = Number(process.env.POLYWIRE_FUZZ_RUNS ?? 10_000);
const seed = Number(process.env.POLYWIRE_SEED ?? 1);

const pieces = fc.constantFrom(
  ...`<>/&;#"'=:!?[]-%()|,x1 \t\r\n\0\f\ufeff\uffff\ud800é`,
  ...['', '<a>', '</a>', '<b/>', '<!--', '-->', '<![CDATA[', ']]>', '<?', '?>', '&#x', '&lt;', ' xmlns:p="w"', 'p:'],
);
const edit = fc.tuple(fc.nat(1000), fc.nat(3), fc.oneof(pieces, fc.nat(1000)));

/** Each edit replaces a few characters by a piece of markup, or by a copy from elsewhere in the text. */
const mutants = fc
  .tuple(fc.constantFrom(...samples), fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 }))
  .map(([sample, edits]) =>
    edits.reduce((text, [place, removed, piece]) => {
      const at = place % text.length;
      const added = typeof piece === 'string' ? piece : text.slice(piece % text.length).slice(0, 12);
      return text.slice(0, at) + added + text.slice(at + removed);
    }, sample),
  );

function outcome(Cursor, text) {
  try {
    return readAll(Cursor, text);
  } catch (error) {
    if (error instanceof PolywireError && error.line > 0 && error.column > 0) return undefined;
    throw error;
  }
}

it('gives a value or a located PolywireError for any mutant, and the same value from both sources', () => {
  let accepted = 0;
  const property = fc.property(mutants, (text) => {
    const [strict, tree] = [outcome(StrictCursor, text), outcome(TreeCursor, text)];
    // fast-xml-parser cannot read every legal name, so it may refuse more, but never less.
    if (!tree) return;
    accepted++;
    expect(tree).toEqual(strict);
  });
  fc.assert(property, { numRuns, seed });
  expect(accepted).toBeGreaterThan(0);
}, 0);
