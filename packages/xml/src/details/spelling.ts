import { PolywireError } from '@polywire/core';
import { decoding, encoding, splitItems } from '@polywire/core/adapter';
import type { TextContent } from '../mapping/shapes.js';
import { collapsed } from '../mapping/text.js';
import type { XmlInput } from '../read/input.js';
import type { XmlOutput } from '../write/output.js';

/** The end of a day is written as the start of the next, and a separated list spells infinity as JSON does. */
const DOUBTFUL = /24:00:00|INF/;

type Session = XmlInput | XmlOutput;

/** Tells where a text must come back letter by letter, and whether it still stands for a value. */
export interface Spelling {
  /** Whether the text of the same value would be less valid, or say less, than this one. */
  matters(text: string, session: Session): boolean;
  /** `noted`, if it has the value that `written` has. */
  choose(noted: string | undefined, written: string, session: Session): string | undefined;
}

export function spellingOf({ node, form, options }: TextContent): Spelling {
  const stored = node.kind === 'list' ? node.item : node;
  let text = '';
  // A separated list is stored as a string, whose items its conversion spells anew.
  const read = decoding<XmlInput>(stored, (input) => form.parse(text, input));
  const write = encoding<XmlOutput>(stored, (_, value) => void (text = form.format(value)));

  function respell(given: string, session: Session): string | undefined {
    try {
      const words = node.kind === 'list' ? splitItems(given, ' ', session.limits) : [given];
      return words
        .map((word) => ((text = word), write(session as XmlOutput, read(session as XmlInput)), text))
        .join(' ');
    } catch (error) {
      if (error instanceof PolywireError) return undefined;
      throw error;
    }
  }

  return {
    matters(given, session) {
      const isDoubtful =
        options.pattern !== undefined || (given === '' ? options.empty !== undefined : DOUBTFUL.test(given));
      return isDoubtful && ![given, collapsed(given)].includes(respell(given, session)!);
    },
    choose: (noted, written, session) =>
      noted !== undefined && (noted === written || respell(noted, session) === written) ? noted : undefined,
  };
}

/** The text of a string or a number in an element of any type. */
export function plainText(value: string | number): string {
  return typeof value === 'string' ? value : Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'INF');
}
