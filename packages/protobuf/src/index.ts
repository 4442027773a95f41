export { type AnyMessage, anyOf, pack, unpack } from './any/index.js';
export { protobuf } from './format.js';
export type { ProtobufFieldOptions, ProtobufModelOptions, ProtobufOptions, ProtobufTypeOptions } from './options.js';
export { protobufStream, type ProtobufStreamOptions } from './stream/index.js';
