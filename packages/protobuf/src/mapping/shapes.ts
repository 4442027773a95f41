import type {
  EnumNode,
  Level,
  ListNode,
  MapNode,
  Member,
  Node,
  ObjectNode,
  ScalarName,
  TupleNode,
  UnionNode,
} from '@polywire/core/adapter';

// How a model lies on the wire, as data. Readers and writers follow it and decide nothing themselves.

/** The type of a field as a .proto file names it. */
export type ScalarType =
  | `${'int' | 'uint' | 'sint' | 'fixed' | 'sfixed'}${32 | 64}`
  | 'bool'
  | 'float'
  | 'double'
  | 'string'
  | 'bytes'
  | `bcl.${'DateTime' | 'TimeSpan' | 'Guid' | 'Decimal'}`
  | `google.protobuf.${'Timestamp' | 'Duration'}`
  | 'polywire.DateTimeOffset';

/** What one occurrence of a field holds. */
export type Shape = ScalarShape | MessageShape;
export type MessageShape = ObjectShape | TupleShape | UnionShape | BoxShape | DynamicShape;

interface Framed {
  /** A message stands between a start and an end tag, and not after its length. */
  readonly group: boolean;
}

export interface ScalarShape extends Framed {
  readonly kind: 'scalar';
  readonly type: ScalarType;
  /** What is stored: for an enum, its integer or its name. */
  readonly name: ScalarName;
  readonly enum?: EnumNode;
  readonly includeDateTimeKind?: boolean | undefined;
  readonly conformant?: boolean | undefined;
  readonly anyLength?: boolean | undefined;
  /** A time keeps what is finer than a tick. */
  readonly nanoseconds?: boolean | undefined;
}

/** Its fields are those of `messagesOf(node.hierarchy)`. */
export interface ObjectShape extends Framed {
  readonly kind: 'object';
  readonly node: ObjectNode;
}

export interface TupleShape extends Framed {
  readonly kind: 'tuple';
  readonly node: TupleNode;
  readonly fields: readonly Field[];
}

/** A message that is one oneof, with a field for each branch. */
export interface UnionShape extends Framed {
  readonly kind: 'union';
  readonly node: UnionNode;
  readonly fields: readonly Field[];
}

/** A message around one field: a null wrapper, a list inside a list, a root that is no message. */
export interface BoxShape extends Framed {
  readonly kind: 'box';
  readonly field: Field;
}

/** `google.protobuf.Value`, with more alternatives unless it is conformant. */
export interface DynamicShape extends Framed {
  readonly kind: 'dynamic';
  readonly conformant: boolean;
}

export type Field = SingleField | ListField | MapField;

/**
 * What a field stands for when it does not occur. `empty` is a zero or an empty collection. A null or an empty
 * collection that absence does not stand for is written as a sentinel.
 */
export type Absence = 'missing' | 'null' | 'empty';

interface FieldBase {
  readonly number: number;
  readonly absence: Absence;
  readonly nullable: boolean;
}

export interface SingleField extends FieldBase {
  readonly kind: 'single';
  readonly shape: Shape;
  readonly omitZero: boolean;
  /** Null is written as a value of the shape, and not as a sentinel or by leaving the field out. */
  readonly writesNull: boolean;
}

export interface ListField extends FieldBase {
  readonly kind: 'list';
  readonly node: ListNode;
  readonly item: Shape;
  /** `unless-single` is protobuf-net's way, which also writes an empty list as an empty field. */
  readonly packed: 'never' | 'unless-single' | 'unless-empty';
  /** A null item is a sentinel, because the item's shape has no null. */
  readonly nullSentinels: boolean;
}

export interface MapField extends FieldBase, Framed {
  readonly kind: 'map';
  readonly node: MapNode;
  readonly key: Field;
  readonly value: Field;
  readonly conformant: boolean;
}

export interface MemberField {
  readonly member: Member;
  readonly field: Field;
  /** The member is left out at its declared default. */
  readonly omitDefault: boolean;
  readonly oneof: string | undefined;
}

/** One level of inheritance: a message inside that of its base. */
export interface LevelMessage extends Framed {
  /** Missing for the message of an interface or a union, which holds only includes. */
  readonly level: Level | undefined;
  /** Its field number in the message before it; 0 for the outermost. */
  readonly include: number;
  readonly conformant: boolean;
  /** In ascending order. */
  readonly members: readonly MemberField[];
}

/** A document is the content of one message. */
export interface RootShape {
  readonly node: Node;
  readonly message: MessageShape;
  /** Null is a sentinel, because an empty document is a valid message. */
  readonly nullSentinel: boolean;
}
