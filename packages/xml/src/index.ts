export { xml } from './format.js';
export { xmlAnyType, xmlDecimal } from './details/types.js';
export { type XmlElement, xmlElement } from './dynamic/element.js';
export type { XmlReader, XmlWriter } from './dynamic/scoped.js';
export type { XmlFieldOptions, XmlModelOptions, XmlName, XmlOptions, XmlTypeOptions } from './options.js';
export { xmlStream, type XmlStreamOptions } from './stream/index.js';
