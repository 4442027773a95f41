// Defining a format
export { type Binding, defineFormat, type FormatDefinition } from './codec/format.js';
export * from './plain/index.js';
export { checkOption, type FormatInfo, type Settings, settingsOf } from './codec/settings.js';
export { type SchemaFile, storedDefaultOf } from './codec/schema.js';
export { compileModel } from './plan/compile.js';

// The model, as a format sees it
export type {
  Discriminator,
  DynamicNode,
  EnumEntry,
  EnumNode,
  Hierarchy,
  Layout,
  Level,
  ListNode,
  MapNode,
  Member,
  Node,
  ObjectNode,
  Plan,
  ScalarNode,
  TupleNode,
  TypeInfo,
  UnionNode,
} from './plan/nodes.js';

// Reading and writing
export { entriesWriter, entryReader, itemReader, itemsWriter, listReader, tupleWriter } from './bind/collections.js';
export { type DynamicKind, dynamicKindOf, dynamicNumber, dynamicText } from './bind/dynamic.js';
export { checkItemCount, type Skimmer } from './bind/item-count.js';
export { needsMark, needsTag, objectReader, objectWriter } from './bind/objects.js';
export { perHierarchy } from './bind/recursion.js';
export { hasIdentity, identityWriter, readIdentified, readReference } from './bind/references.js';
export { layoutSelector, unionWriter } from './bind/select.js';
export { type Call, Input, Output, type Read, type Write } from './bind/session.js';
export { memberTable, subtypeTable, type SubtypeTable, unknownSubtype } from './bind/tables.js';
export { unknownPart, unknownPolicyOf } from './bind/unknown.js';
export { decoding, encoding, expectedOf, textFormOf } from './bind/values.js';
export {
  END,
  type Kept,
  type KeptWriter,
  type LayoutReader,
  type MemberReader,
  type MemberWriter,
  UNKNOWN,
  type WriteStep,
} from './bind/wire.js';
export { setOwn } from './plan/accessors.js';

// Buffers
export { ByteOutput, type Packed, packed } from './buffers/byte-output.js';
export { TextOutput } from './buffers/text-output.js';

// Streams
export { createStream } from './stream/create.js';
export type {
  ChunkDecoder,
  Continuation,
  ListPath,
  ListWire,
  PieceReader,
  Sample,
  SequenceWire,
  StreamDefinition,
} from './stream/definition.js';
export { cannotStream } from './stream/path.js';
export type { Piece, Scan, Tape } from './stream/tape.js';

// Errors
export { locate, within } from './errors/path.js';
export { choices, describe, invalidValue, quote, wrongType } from './errors/wording.js';
export { limitExceeded } from './limits.js';
export { requireLoss } from './loss.js';

// Values and text
export { decodeText, sniffEncoding, strictDecoder } from './text/encoding.js';
export { indentOf } from './text/indent.js';
export { positionIn } from './text/position.js';
export { splitItems } from './text/separated.js';
export { checkUtf8, encodeUtf8, isWellFormed, Utf8Reader } from './text/utf8.js';
export { UNIX_EPOCH_TICKS } from './values/calendar.js';
export { clrNameOf } from './values/clr-names.js';
export { exactDate } from './values/date.js';
export { decimalFromParts, type DecimalParts, decimalToParts } from './values/decimal-parts.js';
export { guidFromBytes, guidToBytes } from './values/guid.js';
export { type Scalar, type ScalarName, scalars, type ScalarValues, type TextForm } from './values/scalars.js';
