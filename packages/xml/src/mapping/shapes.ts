import type {
  DynamicNode,
  Hierarchy,
  Layout,
  ListNode,
  MapNode,
  Member,
  Node,
  ObjectNode,
  ScalarName,
  TextForm,
  TupleNode,
  TypeInfo,
  UnionNode,
} from '@polywire/core/adapter';
import type { XmlContentOptions, XmlModelOptions } from '../options.js';
import type { PreparedName, XmlName } from '../syntax/index.js';

// What a model looks like in XML, as data. Readers, writers and schemas are all made from it.

/** How one value stands among the children of an element. */
export type Slot = ElementSlot | SubtypeSlot | BranchSlot | TextSlot | AnySlot;

export interface ElementSlot {
  readonly kind: 'element';
  readonly name: PreparedName;
  /** Other names to accept on read. */
  readonly aliases: readonly XmlName[];
  readonly content: Content;
  /** A namespace to declare on the element, for its children. */
  readonly declares: string | undefined;
}

/** One of several elements, by the class of the value. */
export interface SubtypeSlot {
  readonly kind: 'subtypes';
  readonly node: ObjectNode;
  /** A class may share the element of a base, and is then told by its tag. */
  readonly elements: ReadonlyMap<Layout, ElementSlot>;
  /** Whether a value of the layout may stand in the element, under `xsi:type`. */
  admits(element: ElementSlot, layout: Layout): boolean;
  /** Elements that are read, and never written. */
  readonly others: readonly ElementSlot[];
}

/** One of several slots, by the branch of a union. */
export interface BranchSlot {
  readonly kind: 'branches';
  readonly node: UnionNode;
  readonly branches: readonly Slot[];
}

export interface TextSlot {
  readonly kind: 'text';
  readonly content: TextContent;
}

/** An element of any name, as free-form data. */
export interface AnySlot {
  readonly kind: 'any';
  /** Set in mixed content, where a string is text. */
  readonly mixed?: boolean;
}

/** What an element holds. */
export type Content =
  | TextContent
  | ListContent
  | MapContent
  | KeyedContent
  | TupleContent
  | StackContent
  | OffsetContent
  | ObjectContent
  | UnionContent
  | DynamicContent;

/** The contents whose children can also stand directly in an object's element. */
export type Collection = ListContent | MapContent | KeyedContent;

interface Typed<Kind, N extends Node> {
  readonly kind: Kind;
  readonly node: N;
  /** The name of the declared type. */
  readonly type: PreparedName;
}

/** A scalar, an enum, or a list of them with spaces between. */
export interface TextContent extends Typed<'text', Node> {
  /** For a list, the form of its items. */
  readonly form: TextForm;
  readonly cdata: boolean;
  readonly options: XmlContentOptions;
}

export interface ListContent extends Typed<'list', ListNode> {
  readonly item: Slot;
}

/** An `entry` element for each key and value. */
export interface MapContent extends Typed<'map', MapNode> {
  readonly entry: PreparedName;
  readonly entryAliases: readonly XmlName[];
  readonly key: ElementSlot;
  readonly value: ElementSlot;
  /** A null value is left out of its entry. */
  readonly omitsNull: boolean;
}

/** An element for each entry, named for its key. */
export interface KeyedContent extends Typed<'keyed', MapNode> {
  readonly namespace: string;
  readonly key: TextForm;
  readonly value: Content;
}

export interface TupleContent extends Typed<'tuple', TupleNode> {
  readonly items: readonly { readonly slot: ElementSlot; readonly omitsNull: boolean }[];
}

/** The fields of .NET's `Stack<T>`. The array lists the bottom first, and may have unused places beyond `size`. */
export interface StackContent extends Typed<'stack', ListNode> {
  readonly array: PreparedName;
  readonly items: ListContent;
  /** The array is a `byte[]`, and so holds base64 in place of the items. */
  readonly base64: boolean;
  readonly size: PreparedName;
  readonly version: PreparedName;
}

/** A `DateTimeOffset` as its instant in UTC and its offset. */
export interface OffsetContent extends Typed<'offset', Node> {
  readonly instant: PreparedName;
  readonly minutes: PreparedName;
}

export interface ObjectContent extends Typed<'object', ObjectNode> {
  readonly shape: ObjectShape;
  /** The type that this element holds when it has no tag. */
  readonly implied: Layout | undefined;
}

/** `xsi:type` tells the branch. */
export interface UnionContent extends Typed<'union', UnionNode> {
  readonly branches: readonly {
    readonly content: Content;
    readonly types: readonly XmlName[];
    /** Set where an earlier branch has one of the same types: the value of the `as` attribute. */
    readonly as: string | undefined;
  }[];
}

export interface DynamicContent extends Typed<'dynamic', DynamicNode> {
  /** It is an `xmlAnyType`, whose strings need no `xsi:type`. */
  readonly anyType: boolean;
}

/** The types that `t.dynamic` tells apart by `xsi:type`. */
export interface DynamicShape {
  readonly scalars: ReadonlyMap<ScalarName, Content>;
  readonly list: { readonly type: PreparedName; readonly item: PreparedName };
  readonly record: DynamicEntries;
  readonly map: DynamicEntries;
}

export type DynamicEntries = Readonly<Record<'type' | 'entry' | 'key' | 'value', PreparedName>>;

/** A hierarchy in one place. There may be several, because a type without a namespace takes that of its place. */
export interface ObjectShape {
  readonly hierarchy: Hierarchy;
  /** `xsi:type`, an attribute that holds the tag, or nothing where members tell the type. */
  readonly tagAttribute: 'type' | PreparedName | undefined;
  /** The name of the element or its `xsi:type` always tells the type. */
  readonly alwaysTagged: boolean;
  /** The name of a layout's type, or of a base of the declared one. */
  nameOf(type: TypeInfo): PreparedName;
  of(layout: Layout): LayoutShape;
}

export interface LayoutShape {
  readonly layout: Layout;
  /** The names of the layout's levels. */
  readonly levels: readonly PreparedName[];
  /** The attribute that is the discriminator, if one is. */
  readonly tagAttribute: PreparedName | undefined;
  /** In the order of writing: the attributes first. */
  readonly members: readonly MemberShape[];
  /** The one of them that takes the details, if any does. */
  readonly details: MemberShape | undefined;
  /** Set for a type that reads and writes its own XML. */
  readonly custom: Required<Pick<XmlModelOptions, 'read' | 'write'>> | undefined;
}

export type MemberShape = Presence & { readonly member: Member } & Placement;

export type Placement =
  | {
      readonly kind: 'attribute';
      readonly name: PreparedName;
      readonly aliases: readonly XmlName[];
      readonly content: TextContent;
    }
  | { readonly kind: 'any-attributes'; readonly node: MapNode }
  | { readonly kind: 'details' }
  | { readonly kind: 'single'; readonly slot: Slot }
  | { readonly kind: 'unwrapped'; readonly content: Collection };

export interface Presence {
  /** Null is left out, or written as `xsi:nil`, or cannot be told from a missing member. */
  readonly nulls: 'omit' | 'nil' | 'refuse';
  /** An empty value leaves no trace, and a missing member would be read as something else. */
  readonly refusesEmpty: boolean;
}
