import { type Binding, cannotStream, type Input, type Output, type SequenceWire } from '@polywire/core/adapter';
import type { JsonOptions } from '../options.js';
import { END_OF_TEXT } from '../syntax/codes.js';
import { passLine, passSpace } from './scan.js';

/** JSON Lines: one document on each line. Blank lines are passed over, and the last line needs no ending. */
export function linesWire({ indent }: JsonOptions, codec: Binding<string, Input, Output>): SequenceWire<string> {
  if (indent) throw cannotStream('indent would spread an item over several lines');
  return {
    *split(tape) {
      tape.inList = true;
      while ((yield* passSpace(tape)) !== END_OF_TEXT) {
        tape.cut();
        yield* passLine(tape);
        tape.item(tape.cut(), codec);
      }
    },
    frame: (document) => `${document}\n`,
  };
}
