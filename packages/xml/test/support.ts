import { xml } from '@polywire/xml';
import { expect } from 'vitest';

export { failure } from './syntax/support.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
export const XSD = 'xmlns:xsd="http://www.w3.org/2001/XMLSchema"';
export const Z = 'xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/"';

/** A codec that writes one line, and declares a namespace only where it is needed. */
export function bare(type, options = {}) {
  return xml(type, { indent: false, declaration: false, prefixes: {}, ...options });
}

/** The value is written as exactly this document, which both parsers read as the value. */
export function expectDocument(type, value, document, options = {}) {
  expect(bare(type, options).encode(value)).toBe(document);
  for (const parser of ['strict', 'fast-xml-parser']) {
    expect(bare(type, { ...options, parser }).decode(document)).toStrictEqual(value);
  }
}

export function make(type, members = {}) {
  return Object.assign(new type(), members);
}
