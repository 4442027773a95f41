export { declaredDecoder, documentText } from './encoding.js';
export { endedEarly, type FragmentContext, type ReadOptions } from './grammar/source.js';
export {
  isLocalName,
  POLYWIRE_NAMESPACE,
  prepareName,
  sameName,
  SERIALIZATION_NAMESPACE,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
  type PreparedName,
  type XmlName,
} from './names.js';
export { prefixesIn, prefixesListedBy } from './read/prefixes.js';
export type { Fragment, Mark, XmlAttribute, XmlCursor } from './read/cursor.js';
export { tagEnd } from './read/skimmer.js';
export { StrictCursor } from './read/strict-cursor.js';
export { TreeCursor } from './read/tree-cursor.js';
export { Scope } from './scope.js';
export { escapeAttribute, escapeText } from './write/escape.js';
export { XmlWriter, type WriteOptions } from './write/writer.js';
