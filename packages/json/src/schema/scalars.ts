import type { EnumNode, ScalarName, ScalarNode } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { isNumbered, isNumeric } from '../mapping/forms.js';
import { anyOf, arrayOf, type JsonSchema, matching, record, STRING } from './keywords.js';

const INTEGER = '-?\\d+';
const FRACTION = '(\\.\\d+)?';
const NON_FINITE = ['NaN', 'Infinity', '-Infinity'];
const FLOAT = `${INTEGER}${FRACTION}([eE][+-]?\\d+)?|${NON_FINITE.join('|')}`;
const DAY = '\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])';
const CLOCK = `([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d${FRACTION}`;
const ZONE = '(Z|[+-]\\d\\d:\\d\\d)';
const MICROSOFT_DATE = `/Date\\(${INTEGER}([+-]\\d{4})?\\)/`;
const ISO_DURATION = `-?P(\\d+D)?(T(\\d+H)?(\\d+M)?(\\d+${FRACTION}S)?)?`;
const LARGEST_FLOAT32 = 3.4028235e38;

// Patterns and not `format`: validators ignore that by default, and RFC 3339 has no time without a zone.
const PATTERNS: Readonly<Partial<Record<ScalarName, string>>> = {
  boolean: 'true|false',
  float32: FLOAT,
  float64: FLOAT,
  decimal: INTEGER + FRACTION,
  guid: '[\\dA-Fa-f]{8}(-[\\dA-Fa-f]{4}){3}-[\\dA-Fa-f]{12}',
  date: `${DAY}T${CLOCK}${ZONE}?`,
  dateTime: `${DAY}T${CLOCK}${ZONE}?`,
  dateTimeOffset: `${DAY}T${CLOCK}${ZONE}`,
  dateOnly: DAY,
  timeOnly: CLOCK,
  timeSpan: `-?(\\d+\\.)?${CLOCK}`,
};

/** A scalar or an enum as a value. */
export function leafSchema(node: ScalarNode | EnumNode, forms: JsonForms): JsonSchema {
  if (node.kind === 'enum') return isNumbered(node, forms) ? enumNumbers(node) : enumNames(node);
  const { name } = node;
  if (name === 'boolean') return { type: 'boolean' };
  if (isNumeric(name)) {
    if ((forms.quotedNumbers ?? 'never') !== 'never') return anyOf([numbersOf(name), textSchema(node)]);
    return name.startsWith('float') ? anyOf([numbersOf(name), { enum: NON_FINITE }]) : numbersOf(name);
  }
  if (name === 'bytes' && forms.bytes === 'array') return arrayOf(numbersOf('uint8'));
  if (name === 'timeSpan' && forms.durations === 'iso') return matching(ISO_DURATION);
  if ((forms.dates ?? 'iso') === 'iso' || !/^date(Time|$)/.test(name)) return textSchema(node);
  if (name !== 'dateTimeOffset' || forms.dates === 'microsoft') return matching(MICROSOFT_DATE);
  return record([
    ['DateTime', matching(MICROSOFT_DATE)],
    ['OffsetMinutes', { type: 'integer', minimum: -840, maximum: 840 }],
  ]);
}

/** A scalar or an enum in its neutral spelling, which is that of a map's key. */
export function textSchema(node: ScalarNode | EnumNode): JsonSchema {
  if (node.kind === 'enum') return enumNames(node);
  const { name } = node;
  if (name === 'string') return STRING;
  if (name === 'char') return { ...STRING, minLength: 1, maxLength: 1 };
  if (name === 'bytes') return { ...matching('[A-Za-z0-9+/]*={0,2}'), contentEncoding: 'base64' };
  if (node.scalar.iso === 'date' || node.scalar.iso === 'time')
    return matching(`${node.scalar.iso === 'date' ? DAY : CLOCK}${ZONE}?`);
  return matching(PATTERNS[name] ?? (name.startsWith('uint') ? '\\d+' : INTEGER));
}

export function numbersOf(name: ScalarName): JsonSchema {
  if (name === 'float32') return { type: 'number', minimum: -LARGEST_FLOAT32, maximum: LARGEST_FLOAT32 };
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(name) ?? [];
  if (bits === undefined) return { type: 'number' };
  // A double rounds the limits of 64 bits outwards, so no value is shut out.
  const count = 2 ** Number(bits);
  const minimum = unsigned ? 0 : -count / 2;
  return { type: 'integer', minimum, maximum: minimum + count - 1 };
}

function enumNumbers({ entries, integer, open, flags }: EnumNode): JsonSchema {
  const numbers = entries.map((entry) => BigInt(entry.integer!));
  const allBits = numbers.reduce((bits, number) => bits | number, 0n);
  if (open || (flags && allBits < 0n)) return numbersOf(integer!.name);
  return flags ? { type: 'integer', minimum: 0, maximum: Number(allBits) } : oneOfValues(numbers.map(Number));
}

function enumNames({ entries, open, flags }: EnumNode): JsonSchema {
  const names = entries.map(({ name }) => name);
  // Bits that no names add up to are written as digits.
  if (!flags) return anyOf([oneOfValues(names), ...(open ? [matching(INTEGER)] : [])]);
  const flag = `(${names.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`;
  return matching(`${flag}(, ${flag})*|${INTEGER}`);
}

export function oneOfValues(values: readonly unknown[]): JsonSchema {
  const distinct = [...new Set(values)];
  return distinct.length === 0 ? anyOf([]) : { enum: distinct };
}
