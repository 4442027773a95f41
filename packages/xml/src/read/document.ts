import { PolywireError } from '@polywire/core';
import { detailedRootReader, refusingDetails } from '../details/root.js';
import { parseRoot } from '../dynamic/parse.js';
import type { Mapper } from '../mapping/mapper.js';
import { isHint, XSI_NIL, XSI_TYPE } from '../mapping/names.js';
import type { Slot } from '../mapping/shapes.js';
import { sameName, type XmlName } from '../syntax/index.js';
import type { Reader } from './input.js';
import { Readers } from './readers.js';
import { slotReader, unexpectedElement } from './slots.js';

export function documentReader(mapper: Mapper, root: Slot): Reader {
  const readers = new Readers(mapper);
  const readerOf = (slot: Slot): Reader =>
    slotReader(readers, slot, (expected, found) => wrongRoot(mapper, expected, found));
  const node = root.kind === 'element' ? root.content.node : root.kind === 'subtypes' ? root.node : undefined;
  const bare = root.kind === 'branches' ? detailedRootReader(root, root.branches.map(readerOf)) : readerOf(root);
  const typed = node?.options.xml?.details ? refusingDetails(node, bare) : bare;
  const read = root.kind === 'element' && root.content.kind === 'dynamic' ? orFreeForm(root.name, typed) : typed;
  return (input) => {
    input.cursor.nextChild();
    const value = read(input);
    input.cursor.finish();
    return value;
  };
}

/** A real contract is in the namespace of its C# class, so this is often the first error that one meets. */
function wrongRoot({ conventions }: Mapper, expected: readonly XmlName[], found: XmlName): PolywireError {
  const error = unexpectedElement(expected, found);
  const namesake = expected.find(({ local }) => local === found.local);
  if (namesake?.namespace !== conventions.namespace) return error;
  const namespace = JSON.stringify(found.namespace.slice(0, 200));
  return new PolywireError(error.code, `${error.reason}. To read it, set the option namespace to ${namespace}`);
}

/** Any document is free-form, but for one that says it holds a plain value. */
function orFreeForm(name: typeof XSI_TYPE, readValue: Reader): Reader {
  return (input) => {
    const { cursor } = input;
    const isValue =
      sameName(cursor.name, name) &&
      (cursor.attribute(XSI_TYPE) ?? cursor.attribute(XSI_NIL)) !== undefined &&
      !cursor.attributes.some(isHint);
    return isValue ? readValue(input) : parseRoot(input);
  };
}
