import { PolywireError } from '@polywire/core';
import { type Layout, quote, within } from '@polywire/core/adapter';
import { childNames } from '../mapping/members.js';
import { keyOf } from '../mapping/names.js';
import type { MemberShape } from '../mapping/shapes.js';
import type { XmlAttribute, XmlName } from '../syntax/index.js';
import type { XmlInput } from './input.js';

// Unknown members that have the local name of a known one: the namespace or the kind of node is what differs.

type Found = XmlName | XmlAttribute;

/** The local name, unless a member has that one. */
export function nameToShow(found: Found, members: readonly MemberShape[]): string {
  if (!members.some(({ member }) => member.name === found.local)) return found.local;
  return 'value' in found ? `@${keyOf(found)}` : `<${keyOf(found)}>`;
}

/**
 * Whether the open element is one of the document's own, and yet in a namespace where the model has no member. Skipping such
 * elements would leave each object empty. One with a prefix or a declaration of its own is an extension.
 */
export function isInWrongNamespace({ cursor, inline }: XmlInput, members: readonly MemberShape[]): boolean {
  if (inline !== undefined || cursor.rawName.includes(':')) return false;
  if (cursor.rawAttributes?.some(({ name }) => name === 'xmlns')) return false;
  const names = members.flatMap(childNames);
  return (
    names.some(({ local }) => local === cursor.name.local) &&
    names.every(({ namespace }) => namespace !== cursor.name.namespace)
  );
}

/** Says how the model differs from the document, if some member has this local name. */
export function refuseMisplaced(found: Found, members: readonly MemberShape[], { type }: Layout): void {
  for (const shape of members) {
    const isAttribute = shape.kind === 'attribute';
    const name = (isAttribute ? [shape.name] : childNames(shape)).find(({ local }) => local === found.local);
    if (name === undefined) continue;
    const [expected, actual, remedy] =
      isAttribute === 'value' in found
        ? [namespaceOf(name), namespaceOf(found), 'change its xml.namespace']
        : isAttribute
          ? ['as an attribute', 'as an element', 'take away its xml.attribute']
          : ['as an element', 'as an attribute', 'give it xml: { attribute: true }'];
    const reason = `${type.name} has ${quote(name.local)} ${expected}, and the document has it ${actual}`;
    throw within(new PolywireError('unknown-member', `${reason}. To read it, ${remedy}`), shape.member.name);
  }
}

function namespaceOf({ namespace }: XmlName): string {
  return namespace === '' ? 'in no namespace' : `in the namespace ${JSON.stringify(namespace.slice(0, 200))}`;
}
