import type { CodecOptions } from '../call/options.js';
import type { Session } from '../call/session.js';
import type { FieldFormats, ModelFormats, TypeFormats } from '../model/options.js';
import type { Scalar, ScalarName } from '../values/scalars.js';
import type { Property, Recipe } from './recipe.js';

/** A model as one codec sees it. */
export interface Plan {
  /** The format and dialect. Preserved members can be written back only by the same one. */
  readonly wire: string;
  readonly options: CodecOptions;
  /** Reports something that the format cannot store. Creating the codec throws all such reports as one error. */
  fault(message: string): void;
}

/**
 * A type reduced to what is serialized. Core has resolved converters, sets, generics, overrides and flattening, so a
 * format sees only these kinds, and only values that are already converted (their "stored form").
 */
export type Node = ScalarNode | EnumNode | ListNode | MapNode | TupleNode | ObjectNode | UnionNode | DynamicNode;

export interface NodeBase {
  readonly plan: Plan;
  /** The document may hold `null`. */
  readonly nullable: boolean;
  /** @internal The program's `null` is that stored one. Otherwise a converter decides what each stands for. */
  readonly holdsNull: boolean;
  readonly options: TypeFormats;
  /** @internal Equal for nodes that give the same values the same bytes, apart from their own nullability. */
  readonly key: string;
  /** @internal */
  readonly optional: boolean;
  /** @internal */
  readonly conversion?: Conversion | undefined;
}

/** @internal Maps between the program's value and the stored one. */
export interface Conversion {
  encode(value: unknown, session: Session): unknown;
  decode(stored: unknown, session: Session): unknown;
  readonly is: ((value: unknown) => boolean) | undefined;
  /** For core's own collections: the value as a plain list or map, to examine what it holds. */
  readonly contentsOf?: ((value: unknown) => { node: Node; value: unknown }) | undefined;
}

/** A string, number, date or other single value. */
export interface ScalarNode extends NodeBase {
  readonly kind: 'scalar';
  readonly name: ScalarName;
  readonly scalar: Scalar;
}

/** One constant of an enum. */
export interface EnumEntry {
  readonly name: string;
  readonly value: string | number | bigint;
  /** In the JavaScript type of the enum's `integer`. */
  readonly integer: number | bigint | undefined;
}

/** An enum, a set of flags or a literal. */
export interface EnumNode extends NodeBase {
  readonly kind: 'enum';
  readonly name: string | undefined;
  readonly flags: boolean;
  readonly open: boolean;
  readonly entries: readonly EnumEntry[];
  /** The program's values are numbers, not strings. */
  readonly numeric: boolean;
  /** The type of the entries' numbers. Missing for strings without `ids`, which can only be stored by name. */
  readonly integer: ScalarNode | undefined;
  has(value: unknown): boolean;
  /** Flags are joined by `separator`. A number without a name gives its digits. */
  toName(value: unknown, separator?: string): string;
  /** Takes a name, digits, or flags separated by commas or white space. */
  fromName(name: string): unknown;
  toInteger(value: unknown): number | bigint;
  fromInteger(integer: number | bigint): unknown;
}

/** Stored as an array. */
export interface ListNode extends NodeBase {
  readonly kind: 'list';
  readonly item: Node;
  /** What the program declared, for formats that name collection types. */
  readonly collection: 'list' | 'set' | 'stack';
}

/** Stored as a `Map`. */
export interface MapNode extends NodeBase {
  readonly kind: 'map';
  readonly keys: ScalarNode | EnumNode;
  readonly values: Node;
}

/** Stored as an array of exactly these items. */
export interface TupleNode extends NodeBase {
  readonly kind: 'tuple';
  readonly items: readonly Node[];
}

/** A class, struct, interface or union of objects. */
export interface ObjectNode extends NodeBase {
  readonly kind: 'object';
  readonly hierarchy: Hierarchy;
}

/** A union that has non-object alternatives. All its object types share one branch. */
export interface UnionNode extends NodeBase {
  readonly kind: 'union';
  readonly branches: readonly { readonly id: number; readonly node: Node }[];
  /** @internal The same with the objects of nested unions in one branch. See `flatUnionOf`. */
  readonly flat?: UnionNode | undefined;
}

/** `t.dynamic`. */
export interface DynamicNode extends NodeBase {
  readonly kind: 'dynamic';
}

/** What a format needs to name a class, struct, interface or union. */
export interface TypeInfo {
  readonly kind: 'class' | 'struct' | 'interface' | 'union';
  /** Equal for the same type with the same type arguments, within one plan. */
  readonly key: string;
  readonly name: string;
  /** The discriminator's value. */
  readonly tag: string | number;
  readonly id: number | undefined;
  readonly abstract: boolean;
  readonly typeArguments: readonly Node[];
  readonly options: ModelFormats;
}

/** How a document identifies the subtypes of a hierarchy. */
export type Discriminator =
  /** The format stores a tag, under `name` or else its usual name. Plugins rely on the spelling `'mark'`. */
  | { readonly by: 'mark'; readonly name: string | undefined; readonly style: 'member' | 'wrapper' | 'pair' }
  /** No tag is stored: core tells the subtype from one member's value, or from which members there are. */
  | { readonly by: 'member'; readonly name: string }
  | { readonly by: 'shape' };

/** A declared object type and all its known subtypes. */
export interface Hierarchy {
  readonly plan: Plan;
  /** @internal */
  readonly key: string;
  readonly declared: TypeInfo;
  /** Its parts are worked out when they are first asked for, and a format should not ask before a value needs them. */
  readonly lazy: boolean;
  /** The modelled bases of the declared class, the root first. */
  readonly bases: readonly TypeInfo[];
  readonly discriminator: Discriminator;
  /** One for each concrete type, ordered by name. */
  readonly layouts: readonly Layout[];
  /** The layout of the declared type itself, unless that is abstract. */
  readonly own: Layout | undefined;
  /** Stands in for unknown subtypes, where the codec allows them. It has the declared type's members. */
  readonly fallback: Layout | undefined;
  /** Values are written as the declared type whatever their class, so never with a tag. */
  readonly asDeclared: boolean;
}

/** The serialized members of one concrete type in a hierarchy. */
export interface Layout {
  readonly hierarchy: Hierarchy;
  /** The concrete type, with the id and tag that it has under the declared one. */
  readonly type: TypeInfo;
  /** The inheritance chain, the root first. */
  readonly levels: readonly Level[];
  /** Under an interface or a union: the level that implements it or is listed in it, and the id it has there. */
  readonly entry: { readonly level: Level; readonly id: number | undefined } | undefined;
  /** The members of all levels, the root's first. */
  readonly members: readonly Member[];
  /** The identity of these objects is kept. */
  readonly references: boolean;
  /** @internal The position in the hierarchy's layouts; the fallback comes after them. */
  readonly index: number;
  /** @internal Equal for layouts that build the same objects. */
  readonly valueKey: string;
  /** @internal */
  readonly recipe: Recipe;
  /** @internal The layouts of old versions, by the versions of the levels joined with commas. */
  readonly history: ReadonlyMap<string, Layout>;
}

/** One class in an inheritance chain, with the members that it declares. */
export interface Level extends TypeInfo {
  readonly members: readonly Member[];
  /** The interfaces that this class itself lists, each with the id that the class has under it. */
  readonly interfaces: readonly { readonly type: TypeInfo; readonly id: number | undefined }[];
}

/** One serialized property of a layout. */
export interface Member {
  /** The position in the layout's members. */
  readonly index: number;
  readonly name: string;
  readonly aliases: readonly string[];
  readonly id: number | undefined;
  readonly node: Node;
  readonly options: FieldFormats;
  /** The member may be missing, and that must stay different from every value. */
  readonly optional: boolean;
  /** A missing member has the model's default, so the format must not give absence a meaning of its own. */
  readonly hasDefault: boolean;
  /** Every document must have the member. */
  readonly required: boolean;
  /** Set on the member that stores a class's version: the current one. */
  readonly version: number | undefined;
  /** @internal */
  readonly property: Property;
  /** @internal The flattened properties that lead from the object to the owner of `property`. */
  readonly via: readonly Property[];
}
