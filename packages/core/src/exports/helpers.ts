// What a format may take when it needs it.

// The parts of the essentials, by name
export type { FormatInfo } from '../codec/settings.js';
export type { FormatOptionTables } from '../model/option-tables.js';
export type { OptionRule, OptionTable } from '../model/arguments.js';
export type { Annotations, LeafForm, LeafNode, MapForm, Native, Token, TreeForms, TreeNames } from '../plain/forms.js';
export type { Printer } from '../plain/output.js';
export type {
  Discriminator,
  DynamicNode,
  EnumEntry,
  EnumNode,
  Level,
  ListNode,
  MapNode,
  ObjectNode,
  Plan,
  ScalarNode,
  TupleNode,
  TypeInfo,
  UnionNode,
} from '../plan/nodes.js';
export type { ExpectedMember, KeptWriter, MemberReader, MemberWriter } from '../bind/contract.js';
export type { NodeWalk } from '../bind/walk.js';
export type { Kept } from '../call/kept.js';

// Subtypes, references and unknown members
export { type FlatUnion, flatUnionOf } from '../choice/nested.js';
export { layoutSelector } from '../bind/write/select.js';
export { type SubtypeTable, unknownSubtype } from '../bind/read/tables.js';
export { needsMark } from '../bind/write/objects.js';
export { requireStableName } from '../plan/names.js';
export { hasIdentity, usesReferences } from '../bind/references.js';
export { identify, readIdentified, readReference } from '../bind/read/references.js';
export { identityWriter, type IdentityWriter } from '../bind/write/references.js';
export { requireNothingKept } from '../call/kept.js';
export { unknownPart, unknownPolicyOf } from '../bind/read/unknown.js';
export { perHierarchy } from '../bind/recursion.js';

// Long collections
export { listReader } from '../bind/read/collections.js';
export { checkItemCount, type Skimmer } from '../bind/read/item-count.js';

// Values
export { encoding, expectedOf, textFormOf } from '../plan/stored.js';
export { orderedEntries, orderedRecord, RecordBuilder } from '../runtime/key-order.js';
export { setOwn } from '../runtime/objects.js';
export { BoxedScalar } from '../values/boxed-scalar.js';
export { UNIX_EPOCH_TICKS } from '../values/calendar.js';
export { clrNameOf } from '../values/clr-names.js';
export { exactDate, wholeTicks } from '../values/date.js';
export { decimalFromParts, type DecimalParts, decimalToParts } from '../values/decimal-parts.js';
export { type DynamicKind, dynamicKindOf, dynamicNumber, dynamicText } from '../values/dynamic.js';
export { guidFromBytes, guidToBytes } from '../values/guid.js';
export { type Scalar, type ScalarName, scalars, type ScalarValues, type TextForm } from '../values/scalars.js';

// Text and buffers
export { ByteOutput, type Packed, packed } from '../buffers/byte-output.js';
export { escaper } from '../buffers/escaper.js';
export { TextOutput } from '../buffers/text-output.js';
export { TextUnits } from '../buffers/text-units.js';
export { detached, TextCutter } from '../text/cutter.js';
export { decodeText, sniffEncoding, strictDecoder } from '../text/encoding.js';
export { indentOf } from '../text/indent.js';
export { positionIn } from '../text/position.js';
export { splitItems } from '../text/separated.js';
export { checkUtf8, encodeUtf8, isWellFormed, Utf8Reader } from '../text/utf8.js';

// Errors
export { limitExceeded } from '../errors/limits.js';
export { requireLoss } from '../errors/loss.js';
export { levelOf, withLaterFaults } from '../bind/read/faults.js';
export { locate, within } from '../errors/path.js';
export { choices, describe, quote } from '../errors/wording.js';

// A model without a codec, as for a schema
export { type SchemaFile, storedDefaultOf } from '../codec/schema.js';
export { type Settings, settingsOf } from '../codec/settings.js';
export { checkOption } from '../model/arguments.js';
export { createClass, type Initial } from '../bind/code/classes.js';
export { compileModel } from '../resolve/compile.js';
export { instanceWriter } from '../bind/write/instances.js';
