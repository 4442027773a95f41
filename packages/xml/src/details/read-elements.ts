import { hasIdentity, layoutSelector, type Output } from '@polywire/core/adapter';
import { isElement } from '../dynamic/element.js';
import { isHint, keyOf, XSI_TYPE, Z_ID, Z_REF } from '../mapping/names.js';
import type { Content, ElementSlot, SubtypeSlot, TextContent } from '../mapping/shapes.js';
import { isNil, nullOf, passAttributes } from '../read/attributes.js';
import type { Reader, XmlInput } from '../read/input.js';
import { sameName, type XmlCursor } from '../syntax/index.js';
import { NAME, TEXT, TYPE } from './keys.js';
import { Notes } from './notes.js';
import { plainText, spellingOf } from './spelling.js';

/** `element` is the start of the keys of the open element. */
type NotingReader = (input: XmlInput, notes: Notes, element: string) => unknown;

/** Reads an element within a member of an object that has details. `plain` is its usual reader, and `bare` that of its content. */
export function notingReader(content: Content, bare: Reader, plain: Reader): Reader {
  const { kind, node } = content;
  const read: NotingReader =
    content.kind === 'text'
      ? textReader(content)
      : kind === 'dynamic'
        ? anyTypeReader(plain)
        : kind === 'object'
          ? hasIdentity(node)
            ? plain
            : bare
          : (input, notes, element) => (noteHints(input.cursor, notes, element), plain(input));
  return (input) => {
    const { cursor } = input;
    const notes = input.notes!;
    const element = notes.nextElement();
    if ((cursor.attribute(Z_ID) ?? cursor.attribute(Z_REF)) !== undefined) return restoring(input, notes, plain(input));
    if (!isNil(input) || (kind === 'object' && !node.nullable))
      return restoring(input, notes, read(input, notes, element));
    // Null has no members, so its attributes are details.
    if (cursor.attributes.length > 1)
      for (const attribute of cursor.attributes) notes.addAttribute(element, attribute, cursor);
    return nullOf(input, node);
  };
}

/** Notes the name of one of several elements, where its value would be written as another. */
export function notingName(slot: SubtypeSlot, { name }: ElementSlot, read: Reader): Reader {
  return (input) => {
    const element = input.notes!.peekElement();
    const isTyped = input.cursor.attribute(XSI_TYPE) !== undefined;
    const value = read(input) as object | null;
    const layout = value && isTyped && layoutSelector(slot.node.hierarchy)(value, input as unknown as Output);
    if (value === null || (layout && slot.elements.get(layout)!.name !== name))
      input.notes!.add(element + NAME, keyOf(name));
    return value;
  };
}

/** An object within the value has had notes of its own. */
function restoring(input: XmlInput, notes: Notes, value: unknown): unknown {
  input.notes = notes;
  return value;
}

function noteHints(cursor: XmlCursor, notes: Notes, element: string, andType = false): void {
  for (const attribute of cursor.attributes) {
    if (isHint(attribute) || (andType && sameName(attribute, XSI_TYPE))) notes.addAttribute(element, attribute, cursor);
  }
}

function textReader(content: TextContent): NotingReader {
  const { node, form, options } = content;
  const { matters } = spellingOf(content);
  const mayUsePrefixes = node.kind === 'enum' || (node.kind === 'scalar' && node.name === 'string');
  return (input, notes, element) => {
    const { cursor } = input;
    const size = notes.details?.size;
    // `xsi:type` may name a complex type that adds attributes to the simple one.
    if (cursor.attribute(XSI_TYPE) === undefined) {
      passAttributes(input, node);
      noteHints(cursor, notes, element);
    } else {
      for (const attribute of cursor.attributes) notes.addAttribute(element, attribute, cursor);
    }
    const hasAttributes = notes.details?.size !== size;
    const text = cursor.characters();
    if (mayUsePrefixes) notes.addPrefixes(element, text, cursor);
    if (options.dataType === 'QName') notes.addDefaultNamespace(element, text, cursor);
    cursor.text();
    const value = form.parse(text, input);
    if (hasAttributes || matters(text, input)) notes.add(element + TEXT, text);
    return value;
  };
}

/** A free-form element keeps its own attributes. A string or a number does not show which `xsi:type` it had. */
function anyTypeReader(read: Reader): NotingReader {
  return (input, notes, element) => {
    const { cursor } = input;
    const own = new Notes();
    const start = cursor.mark();
    noteHints(cursor, own, element, true);
    const text = cursor.characters();
    own.addPrefixes(element, text, cursor);
    const isText = cursor.attributes.every(isHint) && !cursor.nextChild();
    if (!isText) cursor.reset(start);
    const value = isText ? text : read(input);
    if (own.details === undefined || isElement(value)) return value;
    const isUsual = own.details.get(element + TYPE)?.endsWith(Number.isInteger(value) ? '}int' : '}double');
    if (isUsual === false && (typeof value === 'string' || typeof value === 'number'))
      own.add(element + TEXT, plainText(value));
    else own.details.delete(element + TYPE);
    for (const [key, detail] of own.details) notes.add(key, detail);
    return value;
  };
}
