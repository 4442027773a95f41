import { DateTime, DateTimeOffset } from '@polywire/core';
import { type EnumNode, type Read, type ScalarNode, scalars, within } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { readAsInDialect } from '../mapping/enums.js';
import { isNumeric } from '../mapping/forms.js';
import { typeMemberOf } from '../mapping/tags.js';
import { parseMicrosoftDate } from '../mapping/microsoft-dates.js';
import { CLOSE_ARRAY, LETTER_F, LETTER_T, OPEN_ARRAY, QUOTE, SLASH } from '../syntax/codes.js';
import type { JsonInput } from '../syntax/input.js';
import { checkCount } from '../syntax/skimmer.js';
import { readFields, skip } from '../syntax/walk.js';
import { Word } from '../syntax/word.js';
import { numberReader } from './numbers.js';

export type Reader = Read<JsonInput>;

const TRUE = /* @__PURE__ */ new Word('true');
const FALSE = /* @__PURE__ */ new Word('false');

export function scalarReader(node: ScalarNode | EnumNode, forms: JsonForms): Reader {
  if (node.kind === 'enum') return enumReader(readAsInDialect(node));
  const { name, scalar } = node;
  const { expected, parse } = scalar;
  if (isNumeric(name)) return numberReader(node, forms);
  if (name === 'string') return (input) => input.string(expected);
  if (name === 'boolean') return readBoolean;
  if (name === 'bytes' && forms.bytes === 'array') return readByteArray;
  if (name === 'dateTimeOffset' && forms.dates === 'data-contract') return offsetObjectReader(node);
  if (scalar === scalars.dateTime) return readDateTime;
  if (name !== 'date' && !name.startsWith('dateTime')) return (input) => parse(input.string(expected), input);
  return (input) => parse(readIsoDate(input), input);
}

export function readInt32(input: JsonInput): number {
  return scalars.int32.parse(input.number('an int32'), input);
}

function enumReader(node: EnumNode): Reader {
  const { integer, fromName, fromInteger } = node;
  const expected = `the name ${integer ? 'or number ' : ''}of an enum value`;
  const readInteger = integer && numberReader(integer, {});
  return (input) =>
    readInteger && input.peek() !== QUOTE
      ? fromInteger(readInteger(input) as number)
      : fromName(input.string(expected));
}

function readBoolean(input: JsonInput): boolean {
  const code = input.peek();
  if (code === LETTER_T && input.takeWord(TRUE)) return true;
  if (code === LETTER_F && input.takeWord(FALSE)) return false;
  throw input.unexpected('a boolean');
}

function readDateTime(input: JsonInput): DateTime {
  const text = input.string('a date');
  return text.charCodeAt(0) === SLASH ? parseMicrosoftDate(text) : scalars.dateTime.parse(text, input);
}

function readIsoDate(input: JsonInput): string {
  const text = input.string('a date');
  return text.charCodeAt(0) === SLASH ? String(parseMicrosoftDate(text)) : text;
}

function offsetObjectReader(node: ScalarNode): Reader {
  const readers = { DateTime: readIsoDate, OffsetMinutes: readInt32, [typeMemberOf(node)]: skip };
  return (input) => {
    const fields = readFields(input, readers, 2);
    const minutes = fields.OffsetMinutes as number;
    const { utcTicks } = DateTime.parse(fields.DateTime as string);
    return new DateTimeOffset(utcTicks + BigInt(minutes) * 600_000_000n, minutes);
  };
}

function readByteArray(input: JsonInput): Uint8Array {
  const bytes: number[] = [];
  input.open(OPEN_ARRAY, 'an array of bytes');
  while (input.more(CLOSE_ARRAY, bytes.length === 0)) {
    checkCount(input, bytes.length);
    try {
      bytes.push(scalars.uint8.parse(input.number('a byte'), input));
    } catch (error) {
      throw within(error, bytes.length);
    }
  }
  return Uint8Array.from(bytes);
}
