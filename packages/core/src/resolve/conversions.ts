import type { Input, Session } from '../call/session.js';
import { isKindOf } from '../choice/fit.js';
import { PolywireError } from '../errors/error.js';
import { within } from '../errors/path.js';
import { describe, invalidValue, quote, wrongType } from '../errors/wording.js';
import { recordConverter, setConverter, stackConverter } from '../model/converters.js';
import type { Converter } from '../model/options.js';
import { keyOf, valueKeyOf } from '../plan/keys.js';
import type { Conversion, EnumNode, Node, ScalarNode } from '../plan/nodes.js';
import { decoderOf, encoderOf, textFormOf } from '../plan/stored.js';
import { splitItems } from '../text/separated.js';

/** The node of a type that is stored as `stored` is, by way of `outer`. */
export function converted(stored: Node, outer: Conversion, name: string): Node {
  const key = `${name}(${keyOf(stored)})`;
  const shares = stored.plan.options.references && stored.kind !== 'scalar' && stored.kind !== 'enum';
  const { encode, decode, is } = shares ? remembering(outer, valueKeyOf({ key })) : outer;
  const inner = stored.conversion;
  const conversion: Conversion = {
    is,
    contentsOf: outer.contentsOf,
    encode: inner ? (value, session) => inner.encode(encode(value, session), session) : encode,
    decode: inner ? (value, session) => decode(inner.decode(value, session), session) : decode,
  };
  return { ...stored, key, holdsNull: false, conversion };
}

/** These only change the container, so they can be run just to look at a value. */
const CONTAINERS: readonly unknown[] = [setConverter, stackConverter, recordConverter];

export function conversionOf(converter: Converter<unknown, unknown>, stored: Node): Conversion {
  const is = converter.is?.bind(converter);
  const isContainer = CONTAINERS.includes(converter);
  const expected = !isContainer
    ? 'a value of the declared type'
    : stored.kind === 'map'
      ? 'a plain object'
      : converter === setConverter
        ? 'a Set'
        : 'an array';
  return {
    is,
    contentsOf: isContainer ? (value) => ({ node: stored, value: converter.encode(value, {}) }) : undefined,
    decode(value, { context }) {
      const decoded = converter.decode(value, context);
      if (decoded === undefined) throw invalidValue('a value that its converter can decode', describe(value));
      return decoded;
    },
    encode(value, { context }) {
      if (value === undefined || is?.(value) === false) throw wrongType(expected, describe(value));
      return converter.encode(value, context);
    },
  };
}

/** With references on, a shared value must convert to one stored value, and back. */
function remembering({ encode, decode, is }: Conversion, key: string): Conversion {
  const once =
    (convert: Conversion['encode']): Conversion['encode'] =>
    (value, session) => {
      if (typeof value !== 'object' || value === null) return convert(value, session);
      const results = session.table<object, unknown>(key);
      if (!results.has(value)) results.set(value, convert(value, session));
      return results.get(value);
    };
  const distinct: Conversion['encode'] = (value, session) => {
    const stored = encode(value, session);
    if (Object(stored) !== stored || Object(value) !== value) return stored;
    const taken = session.table(`${key} stored`);
    if (!taken.has(stored)) return (taken.set(stored, value), stored);
    throw new PolywireError(
      'data-loss',
      'The converter returns the same value for two objects, so they would decode as one. Return a copy',
    );
  };
  return { is, encode: once(distinct), decode: once(decode) };
}

/** `null` goes around the conversion. */
export function nullable(node: Node): Node {
  if (node.holdsNull) return node;
  const inner = node.conversion;
  const conversion: Conversion | undefined = inner && {
    contentsOf: inner.contentsOf,
    is: inner.is && ((value) => value === null || inner.is!(value)),
    encode(value, session) {
      if (value === null) return null;
      const stored = inner.encode(value, session);
      if (stored !== null) return stored;
      throw new PolywireError(
        'data-loss',
        `The converter stores ${describe(value)} as null, so it would decode as null. Remove the outer t.nullable`,
      );
    },
    decode: (value, session) => (value === null ? null : inner.decode(value, session)),
  };
  return { ...node, nullable: true, holdsNull: true, conversion };
}

export function separatedConversion(item: ScalarNode | EnumNode, separator: string): Conversion {
  const form = textFormOf(item);
  const encodeItem = encoderOf(item);
  const decodeItem = decoderOf(item);

  function each<From, To>(items: From[], convert: (item: From) => To): To[] {
    return Array.from(items, (item, index) => {
      try {
        return convert(item);
      } catch (error) {
        throw within(error, index);
      }
    });
  }

  return {
    is: (items) => Array.isArray(items) && items.every((one) => isKindOf(item, one)),
    encode(items: unknown, session: Session): string {
      if (!Array.isArray(items)) throw wrongType('an array', describe(items));
      const parts = each(items, (item) => form.format(encodeItem(item, session)));
      const text = parts.join(separator);
      const readBack = splitItems(text, separator);
      const broken = parts.findIndex((part, index) => part !== readBack[index]);
      if (broken < 0) return text;
      throw within(
        invalidValue(`an item that survives splitting at ${quote(separator)}`, quote(parts[broken]!)),
        broken,
      );
    },
    decode(text: unknown, session: Session): unknown[] {
      const parts = splitItems(text as string, separator, session.limits);
      // A writer decodes too, to compare spellings.
      (session as Partial<Input>).countValues?.(parts.length);
      const padded = item.kind === 'enum' || (item.name !== 'string' && item.name !== 'char');
      return each(parts, (part) => decodeItem(form.parse(padded ? part.trim() : part, session), session));
    },
  };
}
