import { type DateTime, PolywireError } from '@polywire/core';
import {
  BoxedScalar,
  describe,
  dynamicKindOf,
  RecordBuilder,
  type ScalarName,
  type ScalarValues,
  within,
  wrongType,
} from '@polywire/core/adapter';
import { parseElement } from '../dynamic/parse.js';
import { comesBackAsDate, prefixOfName } from '../mapping/dynamic.js';
import { AS, isInfrastructure, keyOf, XSI_TYPE } from '../mapping/names.js';
import type { DynamicContent, DynamicEntries, DynamicShape } from '../mapping/shapes.js';
import type { XmlName } from '../syntax/index.js';
import { attributedReader, passAttributes } from './attributes.js';
import { enter, leave } from './collections.js';
import type { Reader, XmlInput } from './input.js';
import type { Readers } from './readers.js';
import { unexpectedElement } from './slots.js';

/** Reads a plain value where `xsi:type` names one, text as a string, and anything else as a free-form element. */
export function dynamicReader(readers: Readers, shape: DynamicShape, content: DynamicContent): Reader {
  const byType = new Map<string, Reader>();
  const read: Reader = (input) => {
    const { cursor } = input;
    const type = cursor.attribute(XSI_TYPE);
    if (type !== undefined) return (byType.get(keyOf(cursor.resolve(type))) ?? parseElement)(input);
    if (!cursor.attributes.every(isInfrastructure)) return parseElement(input);
    const start = cursor.mark();
    const text = cursor.characters();
    // An empty element is .NET's bare `object`, and a qualified name needs its declaration.
    const prefix = prefixOfName(text);
    const isString = text !== '' && (prefix === undefined || cursor.namespaceOf(prefix) === undefined);
    if (isString && !cursor.nextChild()) return text;
    cursor.reset(start);
    return parseElement(input);
  };
  const readPart = attributedReader(content, read);

  /** Visits the children of a container, which all have one name. */
  function eachChild(input: XmlInput, name: XmlName, visit: (index: number) => void): void {
    const { cursor } = input;
    passAttributes(input, content.node);
    input.enter();
    for (let index = 0; cursor.nextChild(name); index++) {
      if (cursor.name !== name) throw unexpectedElement([name], cursor.name);
      cursor.checkCount(index);
      input.countValues(1);
      visit(index);
    }
    input.leave();
  }

  function readAt(input: XmlInput, segment: string | number): unknown {
    try {
      return readPart(input);
    } catch (error) {
      throw within(error, segment);
    }
  }

  function readEntries(input: XmlInput, names: DynamicEntries): Map<unknown, unknown> {
    const map = new Map<unknown, unknown>();
    eachChild(input, names.entry, (index) => {
      enter(input, names.key);
      // The key of a record is a string, whatever it looks like.
      const isText = names === shape.record && input.cursor.attributes.length === 0;
      const key = isText ? input.cursor.text() : readAt(input, index);
      if (map.has(key)) throw new PolywireError('duplicate-member', `The map has ${describe(key)} as a key twice`);
      enter(input, names.value);
      map.set(key, readAt(input, typeof key === 'string' ? key : index));
      leave(input);
    });
    return map;
  }

  // Of `date` and `dateTime`, which share their type, the exact one comes last.
  for (const [name, scalar] of shape.scalars) {
    const readScalar = readers.of(scalar);
    byType.set(keyOf(scalar.type), content.node.options.xml?.boxed ? keepingType(name, readScalar) : readScalar);
  }
  const dateTime = keyOf(shape.scalars.get('dateTime')!.type);
  const readDateTime = byType.get(dateTime)!;
  byType.set(dateTime, (input) => {
    const exact = input.cursor.attribute(AS) !== undefined;
    const value = readDateTime(input) as DateTime;
    return !exact && comesBackAsDate(value) ? value.toDate() : value;
  });
  const long = keyOf(shape.scalars.get('int64')!.type);
  const readLong = byType.get(long)!;
  byType.set(long, (input) => {
    const wasNumber = input.cursor.attribute(AS) === 'number';
    const value = readLong(input) as bigint;
    return wasNumber && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  });
  byType.set(keyOf(shape.list.type), (input) => {
    const items: unknown[] = [];
    eachChild(input, shape.list.item, (index) => items.push(readAt(input, index)));
    return items;
  });
  byType.set(keyOf(shape.map.type), (input) => readEntries(input, shape.map));
  byType.set(keyOf(shape.record.type), (input) => {
    const builder = new RecordBuilder();
    for (const [key, value] of readEntries(input, shape.record)) {
      if (typeof key !== 'string') throw wrongType('a string as a key', describe(key));
      builder.add(key, value);
    }
    return builder.record;
  });
  return read;
}

/** Boxes a value that would be written back with another `xsi:type`. */
function keepingType(name: ScalarName, read: Reader): Reader {
  return (input) => {
    const value = read(input) as ScalarValues[ScalarName];
    const isPlain = dynamicKindOf(value) === name && !(name === 'float64' && Number.isSafeInteger(value));
    return isPlain ? value : new BoxedScalar(name, value);
  };
}
