export { type Codec, convert, type Decoded, type Issue, tryDecode } from './codec/codec.js';
export type { Format } from './codec/format.js';
export type { CallOptions, CodecOptions, DecodeOptions, Naming } from './call/options.js';
export { type ErrorCode, type ErrorDetails, PolywireError, type Position } from './errors/error.js';
export { defaultLimits, type Limits } from './errors/limits.js';
export type { Loss } from './errors/loss.js';
export type { KeyLookup } from './model/converters.js';
export { field, type FieldDecorator, model, type ModelDecorator } from './model/decorators.js';
export {
  define,
  type DefineOptions,
  type FieldSpec,
  migration,
  override,
  type Override,
  type OverrideOptions,
} from './model/define.js';
export { numericEnum } from './model/numeric-enum.js';
export type {
  Check,
  Context,
  Converter,
  EnumOptions,
  FieldFormats,
  FieldOptions,
  InterfaceOptions,
  Members,
  Migration,
  ModelFormats,
  ModelOptions,
  TypeFormats,
  UnionOptions,
  UnknownMember,
  UnknownMembers,
} from './model/options.js';
export { isSet, unset } from './model/presence.js';
export { t } from './model/t.js';
export type { Class, Infer, InterfaceType, Type, TypeLike } from './model/type.js';
export type {
  ChunkSource,
  ItemAt,
  ItemReader,
  Items,
  ItemStream,
  StreamCallOptions,
  StreamOptions,
  StreamWriteOptions,
} from './stream/item-stream.js';
export { DateOnly } from './values/date-only.js';
export { DateTime, type DateTimeKind, DateTimeOffset } from './values/date-time.js';
export { Decimal } from './values/decimal.js';
export { TimeOnly } from './values/time-only.js';
export { TimeSpan } from './values/time-span.js';
