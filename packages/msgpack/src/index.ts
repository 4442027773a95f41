export { Extension } from './dynamic/extension.js';
export { msgpack } from './format.js';
export type { MsgpackFieldOptions, MsgpackModelOptions, MsgpackOptions, MsgpackTypeOptions } from './options.js';
export { msgpackStream, type MsgpackStreamOptions } from './stream/index.js';
