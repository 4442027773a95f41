import { type DateTime, PolywireError, type TimeSpan } from '@polywire/core';
import {
  describe,
  type EnumNode,
  invalidValue,
  type ScalarName,
  type ScalarNode,
  scalars,
  type TextForm,
} from '@polywire/core/adapter';
import type { XmlContentOptions } from '../options.js';
import { patterned } from './pattern.js';

type DataType = NonNullable<XmlContentOptions['dataType']>;

const FIRST_DAY = '0001-01-01';

/** The scalars that XML spells otherwise than other formats do. */
const FORMS: { readonly [Name in ScalarName]?: TextForm } = {
  boolean: {
    parse: (text, policy) => text === 'true' || text === '1' || (text !== '0' && scalars.boolean.parse(text, policy)),
    format: (value) => (value ? 'true' : 'false'),
  },
  char: {
    parse: (text, policy) => String.fromCharCode(scalars.uint16.parse(text, policy)),
    format: (value: string) => String(value.charCodeAt(0)),
  },
  float32: float(scalars.float32),
  float64: float(scalars.float64),
  bytes: {
    parse: (text, policy) => scalars.bytes.parse(text.replace(/[ \t\r\n]+/g, ''), policy),
    format: scalars.bytes.format,
  },
  dateTimeOffset: {
    parse: scalars.dateTimeOffset.parse,
    format: (value) => String(value).replace('+00:00', 'Z'),
  },
  timeOnly: {
    parse: scalars.timeOnly.parse,
    format: (value) => String(value).replace(/(\.\d*[1-9])0+$/, '$1'),
  },
};

const HEX: TextForm<Uint8Array> = {
  parse(text) {
    if (text.length % 2 !== 0 || /[^\da-f]/i.test(text))
      throw invalidValue('pairs of hexadecimal digits', describe(text));
    return Uint8Array.from({ length: text.length / 2 }, (_, i) => parseInt(text.slice(i * 2, i * 2 + 2), 16));
  },
  format: (bytes) =>
    Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'))
      .join('')
      .toUpperCase(),
};

/** The scalars that each `dataType` applies to. */
export const DATA_TYPES: Readonly<Record<DataType, readonly string[]>> = {
  date: ['date', 'dateTime', 'dateOnly'],
  time: ['date', 'dateTime', 'timeOnly'],
  hexBinary: ['bytes'],
  QName: ['string'],
  anyType: [],
};

export function scalarForm({ name, scalar }: ScalarNode, dataType: DataType | undefined): TextForm {
  if (name === 'string') return scalar;
  if (name === 'timeSpan') return trimming({ parse: scalar.parse, format: (value: TimeSpan) => value.toISOString() });
  if (scalar.iso !== undefined) return trimming(scalar);
  if (dataType === 'hexBinary') return trimming(HEX);
  if (dataType === undefined || (name !== 'date' && name !== 'dateTime')) return trimming(FORMS[name] ?? scalar);
  return trimming(dataType === 'date' ? dayOf(scalar) : timeOf(scalar));
}

/** The form under what a schema adds to a type: a pattern, and a default for an empty element. */
export function constrained(
  form: TextForm,
  node: ScalarNode | EnumNode,
  { pattern, empty }: XmlContentOptions,
): TextForm {
  const hasSpellings = pattern !== undefined && node.kind === 'scalar' && node.name !== 'string';
  const { parse, format } = hasSpellings ? patterned(form, pattern, node.name) : form;
  return { parse: empty === undefined ? parse : (text, policy) => parse(text || empty, policy), format };
}

/** XmlSerializer lists every flag that a value contains; DataContractSerializer names each bit once. */
export function enumForm(node: EnumNode, overlappingFlags: boolean): TextForm {
  const names = new Map(node.entries.toReversed().map(({ value, name }) => [value as unknown, name]));
  const spaced = node.entries.some(({ name }) => /\s|^$/.test(name));
  const form: TextForm = {
    parse: (text) => node.fromName(text),
    format(value) {
      const name = names.get(value);
      if (name !== undefined || !node.flags || spaced) return name ?? node.toName(value);
      const bits = BigInt(value as number);
      let rest = bits;
      const flags = node.entries.filter((entry) => {
        const flag = BigInt(entry.value);
        if (flag === 0n || ((overlappingFlags ? bits : rest) & flag) !== flag) return false;
        rest &= ~flag;
        return true;
      });
      return rest === 0n ? flags.map((flag) => flag.name).join(' ') : node.toName(value, ' ');
    },
  };
  if (!spaced) return trimming(form);
  const known = new Set(names.values());
  return { ...form, parse: (text) => node.fromName(known.has(text) ? text : collapsed(text)) };
}

export function collapsed(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Among elements, blank text with a line break in it is layout and not content. */
export function isIndentation(text: string): boolean {
  return isBlank(text) && text.includes('\n');
}

/** White space around anything but a string is layout. */
function trimming({ parse, format }: TextForm): TextForm {
  return {
    parse: (text, policy) =>
      parse(text.charCodeAt(0) <= 0x20 || text.charCodeAt(text.length - 1) <= 0x20 ? text.trim() : text, policy),
    format,
  };
}

function float({ parse, format }: TextForm<number>): TextForm<number> {
  return { parse, format: (value) => (value === Infinity ? 'INF' : value === -Infinity ? '-INF' : format(value)) };
}

function dayOf({ parse, format }: TextForm): TextForm<Date | DateTime> {
  return {
    parse(text, policy) {
      if (!/^\d{4}-\d\d-\d\d(Z|[+-]\d\d:\d\d)?$/.test(text))
        throw invalidValue('a day such as 2026-03-04', describe(text));
      return parse(`${text.slice(0, 10)}T00:00:00${text.slice(10)}`, policy) as Date | DateTime;
    },
    format(value) {
      const text = format(value);
      if (!/T00:00:00(?!\.)/.test(text)) throw partLost(text, 'time of day', 'date');
      // A Date without a zone is read as UTC anyway.
      return text.slice(0, 10) + (value instanceof Date ? '' : text.slice(19));
    },
  };
}

function timeOf({ parse, format }: TextForm): TextForm {
  return {
    parse(text, policy) {
      if (!/^\d\d:\d\d:\d\d/.test(text)) throw invalidValue('a time such as 05:06:07Z', describe(text));
      return parse(`${FIRST_DAY}T${text}`, policy);
    },
    format(value) {
      const text = format(value);
      if (!text.startsWith(FIRST_DAY)) throw partLost(text, `day, unless that is ${FIRST_DAY}`, 'time');
      return text
        .slice(11)
        .replace(/^(.{8})\.?(\d*)/, (_, clock, digits: string) => `${clock}.${digits.padEnd(7, '0')}`);
    },
  };
}

function partLost(text: string, part: string, dataType: DataType): PolywireError {
  return new PolywireError('data-loss', `With dataType '${dataType}', ${text} would lose its ${part}`);
}
