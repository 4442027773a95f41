import { defaultLimits } from '@polywire/core';
import { describe, scalars, wrongType } from '@polywire/core/adapter';
import { documentText, StrictCursor, type XmlCursor } from '../syntax/index.js';
import { nameEnd } from '../syntax/names.js';
import { namespaceDeclaration } from '../syntax/write/escape.js';

export const ENVELOPE_NAMESPACES = {
  '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
  '1.2': 'http://www.w3.org/2003/05/soap-envelope',
} as const;

/** Has `read` read the root of a document. What it may hold, and how much, is for the codec of each part to decide. */
export function withRoot<T>(data: string | Uint8Array, read: (cursor: XmlCursor) => T): T {
  if (typeof data !== 'string' && !scalars.bytes.is(data)) throw wrongType('an XML document', describe(data));
  const limits = { ...defaultLimits, depth: Infinity, items: Infinity };
  const cursor = new StrictCursor(documentText(data), { limits, controlCharacters: true });
  cursor.nextChild();
  const value = read(cursor);
  cursor.finish();
  return value;
}

/** Leaves the open element, and gives it as a document of its own, with the namespaces that it inherited. */
export function documentOf(cursor: XmlCursor): string {
  const { markup, inherited } = cursor.capture();
  const declarations = inherited.map(
    ([prefix, namespace]) => namespace && namespaceDeclaration(prefix, namespace, true),
  );
  const split = nameEnd(markup, 1);
  return markup.slice(0, split) + declarations.join('') + markup.slice(split);
}
