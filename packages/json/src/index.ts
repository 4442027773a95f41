export { json } from './format.js';
export type { JsonFieldOptions, JsonForms, JsonModelOptions, JsonOptions, JsonTypeOptions } from './options.js';
export { jsonStream, type JsonStreamOptions } from './stream/index.js';
