import { Decimal } from '@polywire/core';
import { invalidValue, type Node, quote, type ScalarNode, scalars, type TextForm } from '@polywire/core/adapter';
import { QUOTE } from '../syntax/codes.js';
import { shortNumber } from '../syntax/digits.js';
import { scalarWriter } from '../write/scalars.js';
import { type Form, zeroOf } from './form.js';

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const DIGITS = /^-?(?:0|[1-9]\d*)$/;
const NON_FINITE = /^(?:NaN|-?Infinity)$/;

export function smallIntegerForm(node: ScalarNode): Form {
  const read = numberReader(node, integerParser(node));
  const { check } = node.scalar;
  return {
    read: (input) => check(shortNumber(input, false) ?? read(input), input),
    write: scalarWriter(node, {}),
    ...zeroOf(0),
  };
}

export function largeIntegerForm(node: ScalarNode): Form {
  return { read: numberReader(node, integerParser(node)), write: inQuotes(node), ...zeroOf(0n) };
}

export function decimalForm(node: ScalarNode): Form {
  return { read: numberReader(node, node.scalar.parse), write: inQuotes(node), zero: () => new Decimal(0) };
}

/**
 * A program may hold a float as its exact value or as its shortest digits: 0.10000000149011612 or 0.1. Either is read
 * and written as it is, because protobuf-es, for one, does not round what it reads.
 */
export function floatForm(node: ScalarNode): Form {
  const { expected, is, parse } = node.scalar;
  const general = numberReader(node, (text, policy) => {
    if (!NUMBER.test(text) && !NON_FINITE.test(text)) throw invalidValue(expected, quote(text));
    const value = text.length > policy.limits.numberLength ? Infinity : Number(text);
    return Number.isFinite(value) && is(value) ? value : parse(text, policy);
  });
  return {
    read(input) {
      const value = shortNumber(input, true);
      return value === undefined ? general(input) : is(value) ? value : Math.fround(value);
    },
    write(output, value) {
      if (output.shortNumber(value as number)) return;
      output.raw(Object.is(value, -0) ? '-0' : Number.isFinite(value) ? `${value}` : `"${value}"`);
    },
    ...zeroOf(0),
  };
}

/** The node for core to check values by, without rounding a float's shortest digits. */
export function unrounded(node: Node): Node {
  if (node.kind !== 'scalar' || node.name !== 'float32') return node;
  const { is, check } = node.scalar;
  return { ...node, scalar: { ...node.scalar, check: (value, policy) => (is(value) ? value : check(value, policy)) } };
}

function inQuotes(node: ScalarNode): Form['write'] {
  return scalarWriter(node, { quotedNumbers: 'write' });
}

/** Any number may stand in a string. */
function numberReader({ scalar: { expected } }: ScalarNode, parse: TextForm['parse']): Form['read'] {
  return (input) => parse(input.peek() === QUOTE ? input.string(expected) : input.number(expected), input);
}

/** Takes any spelling of a whole number, such as `1e5` and `2.0`. */
function integerParser({ scalar: { parse, expected } }: ScalarNode): TextForm['parse'] {
  return (text, policy) => {
    if (DIGITS.test(text)) return parse(text, policy);
    if (!NUMBER.test(text)) throw invalidValue(expected, quote(text));
    return parse(String(scalars.decimal.parse(text, policy)).replace(/\.0+$/, ''), policy);
  };
}
