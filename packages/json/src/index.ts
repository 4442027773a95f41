export { json } from './format.js';
export type { JsonFieldOptions, JsonForms, JsonModelOptions, JsonOptions, JsonTypeOptions } from './options.js';
export { protoJson } from './protojson/format.js';
export type { ProtoJsonOptions } from './protojson/options.js';
export { jsonStream, type JsonStreamOptions } from './stream/index.js';
export { jsonValue } from './value/format.js';
