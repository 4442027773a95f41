import { PolywireError } from '@polywire/core';
import {
  decoding,
  describe,
  expectedOf,
  hasIdentity,
  identify,
  invalidValue,
  type Node,
  quote,
  readReference,
  unknownPart,
  wrongType,
} from '@polywire/core/adapter';
import { notesNil, readNilObject } from '../details/nil.js';
import { isInfrastructure, keyOf, XSI_NIL, Z_ID, Z_REF } from '../mapping/names.js';
import type { Content } from '../mapping/shapes.js';
import { sameName } from '../syntax/index.js';
import type { Reader, XmlInput } from './input.js';

/** Reads an element that has attributes: those that any value may have are dealt with here, before `read`. */
export function attributedReader(content: Content, read: Reader): Reader {
  const { kind, node } = content;
  const readsAttributes = kind === 'object' || kind === 'union' || kind === 'dynamic';
  const identified = hasIdentity(node);
  const shares = node.plan.options.references === true && (kind === 'text' || kind === 'dynamic' || kind === 'offset');

  return (input) => {
    let id: string | undefined;
    let nil = false;
    let hasOthers = false;
    for (const attribute of input.cursor.attributes) {
      if (!isInfrastructure(attribute)) hasOthers = true;
      else if (sameName(attribute, Z_REF)) return referenceTo(input, node, attribute.value.trim());
      else if (sameName(attribute, Z_ID)) id = attribute.value.trim();
      else if (sameName(attribute, XSI_NIL)) nil = isTrue(attribute.value);
    }
    if (nil && content.kind === 'object' && notesNil(content)) return readNilObject(input, read);
    if (hasOthers && (nil || !readsAttributes)) passAttributes(input, node);
    if (nil) return nullOf(input, node);
    if (id === undefined) return read(input);
    if (identified) return identify(input, node, id)(read(input));
    const value = read(input);
    if (shares) (input.shared ??= new Map()).set(id, value);
    return value;
  };
}

/** Whether the open element says that it is null, and not that it is a reference, which may say both. */
export function isNil({ cursor }: XmlInput): boolean {
  const nil = cursor.attribute(XSI_NIL);
  return nil !== undefined && isTrue(nil) && cursor.attribute(Z_REF) === undefined;
}

export function nullOf(input: XmlInput, node: Node): null {
  if (!node.nullable) throw wrongType(expectedOf(node), 'null');
  leaveEmpty(input, 'null');
  return null;
}

/** Applies `unknownMembers` to the attributes of an element that holds no object. */
export function passAttributes(input: XmlInput, node: Node): void {
  for (const attribute of input.cursor.attributes)
    if (!isInfrastructure(attribute)) unknownPart(input, node.plan, keyOf(attribute), expectedOf(node));
}

function isTrue(value: string): boolean {
  const text = value.trim();
  if (!['true', '1', 'false', '0'].includes(text)) throw invalidValue('true or false for xsi:nil', quote(value));
  return text === 'true' || text === '1';
}

function leaveEmpty({ cursor }: XmlInput, what: string): void {
  if (cursor.nextChild()) throw wrongType(`nothing inside ${what}`, `the element ${quote(cursor.name.local)}`);
}

function referenceTo(input: XmlInput, node: Node, id: string): unknown {
  const value = resolve(input, node, id);
  leaveEmpty(input, 'a reference');
  return value;
}

function resolve(input: XmlInput, node: Node, id: string): unknown {
  if (node.kind === 'union') {
    // A reference has no xsi:type, so the value must tell the branch.
    for (const branch of node.branches) {
      try {
        return decoding(branch.node, () => resolve(input, branch.node, id))(input);
      } catch (error) {
        if (!(error instanceof PolywireError) || error.code !== 'wrong-type') throw error;
      }
    }
    throw wrongType(expectedOf(node), 'a reference to a value of another type');
  }
  if (input.shared?.has(id)) {
    const value = input.shared.get(id);
    const fits =
      node.kind === 'scalar' ? node.scalar.is(value) : node.kind === 'enum' ? node.has(value) : node.kind === 'dynamic';
    if (!fits) throw wrongType(expectedOf(node), `a reference to ${describe(value)}`);
    return value;
  }
  if (hasIdentity(node) || node.plan.options.references) return readReference(input, node, id);
  throw wrongType(expectedOf(node), `a reference to the id ${quote(id)}. To read it, turn references on`);
}
