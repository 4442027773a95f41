import {
  type Binding,
  cannotStream,
  type Input,
  type Layout,
  type ListPath,
  type ListWire,
  memberTable,
  type Output,
  type PieceReader,
  type Scan,
  type Tape,
} from '@polywire/core/adapter';
import type { JsonOptions } from '../options.js';
import { readersOf } from '../read/readers.js';
import { formsOf } from '../mapping/forms.js';
import { taggingOf, mayBeNamed } from '../mapping/tags.js';
import { CLOSE_ARRAY, COLON, COMMA, END_OF_TEXT, OPEN_ARRAY, OPEN_OBJECT, QUOTE, SLASH } from '../syntax/codes.js';
import { JsonInput, type Syntax } from '../syntax/input.js';
import type { JsonOutput } from '../syntax/output.js';
import { writersOf } from '../write/writers.js';
import { passBlank, passComment, passSpace, passValue } from './scan.js';

type NameTest = (name: string) => boolean;

/** An array inside one document. */
export function listWire(
  { steps, list, renewing }: ListPath,
  options: JsonOptions,
  codec: Binding<string, Input, Output>,
): ListWire<string, void> {
  const tests = steps.map(({ layout, member }) => nameTest(layout, member.index));
  const common = formsOf({}, options);
  const forms = formsOf(formsOf(common, steps.at(-1)?.member.options.json), list.options.json);
  const read = renewing((path) => readersOf(common)(path.list.item, forms));
  const write = renewing((path) => writersOf(common)(path.list.item, { forms }));
  const { comments, trailingCommas, bareNonFinite } = options;
  const syntax: Syntax = { comments, trailingCommas, bareNonFinite };
  const item: PieceReader<string> = {
    input: (text, call) => new JsonInput(call, text, syntax),
    read(input: JsonInput) {
      const value = read(input);
      input.end('"," or "]"');
      return value;
    },
  };

  return {
    *split(tape) {
      for (const test of tests) if (!(yield* findMember(tape, test))) return;
      const hasMetadata = mayBeNamed(list) && (yield* passBlank(tape)) === OPEN_OBJECT;
      if (hasMetadata && !(yield* findMember(tape, (name) => name === '$values'))) return;
      if ((yield* passBlank(tape)) !== OPEN_ARRAY) return;
      tape.at++;
      tape.keep();
      tape.inList = true;
      for (let code; (code = yield* passSeparator(tape, syntax)) !== CLOSE_ARRAY;) {
        if (!(yield* passValue(tape, code))) throw tape.fault('Expected "," or "]", found the end of the document');
        tape.item(tape.cut(), item);
      }
    },
    resume({ document, start }) {
      const before = document.slice(0, start);
      const margin = before.slice(before.trimEnd().length);
      return {
        output: codec.output,
        write: (output: JsonOutput, value) => write(output, value),
        finish(output) {
          const text = codec.finish(output);
          return `,${margin}${margin ? text.replaceAll('\n', margin) : text}`;
        },
      };
    },
  };
}

function nameTest(layout: Layout, index: number): NameTest {
  const { style } = taggingOf(layout.hierarchy);
  if (style !== 'member') throw cannotStream(`${layout.type.name}, which contains it, is stored in a ${style}`);
  const indexOf = memberTable(layout);
  return (name) => indexOf(name) === index;
}

/** Steps into an object, up to the value of a member. */
function* findMember(tape: Tape<string>, isWanted: NameTest): Scan<boolean> {
  for (let before = OPEN_OBJECT; (yield* passBlank(tape)) === before; before = COMMA) {
    tape.at++;
    if ((yield* passBlank(tape)) !== QUOTE) break;
    tape.keep();
    yield* passValue(tape, QUOTE);
    const key = tape.cut();
    tape.keep(key);
    const name = nameOf(key.data);
    if (name === undefined || (yield* passBlank(tape)) !== COLON) break;
    tape.at++;
    if (isWanted(name)) return true;
    yield* passValue(tape, yield* passBlank(tape));
  }
  return false;
}

function nameOf(key: string): string | undefined {
  try {
    return JSON.parse(key) as string;
  } catch {
    return undefined;
  }
}

/** Drops what stands before an item or the closing bracket, and returns the code after it. */
function* passSeparator(tape: Tape<string>, syntax: Syntax): Scan<number> {
  let commas = 0;
  let comments = false;
  let code;
  while ((code = yield* passSpace(tape)) === COMMA || code === SLASH) {
    if (code === SLASH) {
      comments = true;
      yield* passComment(tape);
    } else {
      commas++;
      tape.at++;
    }
  }
  const gap = tape.cut();
  const usual = tape.count === 0 || code === CLOSE_ARRAY ? 0 : 1;
  if (commas === usual && !comments && code !== END_OF_TEXT) return code;
  const next = code === END_OF_TEXT ? '' : code < 0x80 ? String.fromCharCode(code) : '…';
  tape.check(gap, {
    input: (text, call) => new JsonInput(call, text + next, syntax),
    read(input: JsonInput, index) {
      if (!input.more(CLOSE_ARRAY, index === 0)) return;
      if (input.at < gap.data.length || next === '') throw input.malformed('a value');
    },
  });
  return code;
}
