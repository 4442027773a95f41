import { choices, type EnumNode, invalidValue, quote, unknownPart } from '@polywire/core/adapter';
import { LETTER_N, QUOTE } from '../syntax/codes.js';
import { wellKnownNameOf } from './descriptors.js';
import { type Form, type ProtoJsonInput, zeroOf } from './form.js';
import type { ProtoJsonOptions } from './options.js';
import { scalarForm } from './scalars.js';

export function enumForm(node: EnumNode): Form {
  const { entries, integer, plan } = node;
  const { enums, unknownMembers = 'error' } = plan.options as ProtoJsonOptions;
  const byName = new Map(entries.map(({ name, value }) => [name, value]));
  const names = new Map<unknown, string>(entries.toReversed().map(({ name, value }) => [value, name]));
  const readInteger = integer && scalarForm(integer)!.read;
  const isOpen = node.numeric && (node.open || node.flags);

  /** Nothing for a value that the enum lacks. */
  function find(input: ProtoJsonInput): unknown {
    if (input.peek() === QUOTE || readInteger === undefined) {
      const name = input.string('the name of an enum value');
      // Google's readers take a number in quotes too.
      if (byName.has(name) || readInteger === undefined || !/^-?\d+$/.test(name)) return byName.get(name);
      input.at = input.token;
    }
    const number = readInteger(input) as number | bigint;
    return isOpen || entries.some((entry) => entry.integer === number) ? node.fromInteger(number) : undefined;
  }

  const spelling = ({ text, token, at }: ProtoJsonInput): string => text.slice(token, at).replaceAll('"', '');

  function skipUnknown(input: ProtoJsonInput): boolean {
    const { at } = input;
    const isUnknown = input.peek() !== LETTER_N && find(input) === undefined;
    if (isUnknown) unknownPart(input, plan, spelling(input), node.name ?? 'an enum');
    else input.at = at;
    return isUnknown;
  }

  const zero = entries.find((entry) => !(integer ? entry.integer : entry.name))?.value;
  const form: Form = {
    ...(zero !== undefined || isOpen ? zeroOf(zero ?? node.fromInteger(0)) : {}),
    skipUnknown: unknownMembers === 'error' || unknownMembers === 'keep' ? undefined : skipUnknown,
    read(input) {
      const value = find(input);
      if (value === undefined) throw invalidValue(`one of ${choices(byName.keys())}`, quote(spelling(input)));
      return value;
    },
    write(output, value) {
      const name = enums === 'number' && integer ? undefined : names.get(value);
      if (name === undefined) output.raw(`${node.toInteger(value)}`);
      else output.string(name);
    },
  };
  return wellKnownNameOf(node) === 'NullValue' ? withNull(form, zero) : form;
}

/** Reads and writes `value` as `null`. */
export function withNull(form: Form, value: unknown): Form {
  const { read, write } = form;
  return {
    ...form,
    read: (input) => (input.peek() === LETTER_N && input.take('null') ? value : read(input)),
    write: (output, given) => (given === value ? output.raw('null') : write(output, given)),
  };
}
