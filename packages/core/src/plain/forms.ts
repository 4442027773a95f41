import type { Call } from '../call/session.js';
import type { FieldFormats, TypeFormats } from '../model/options.js';
import type {
  DynamicNode,
  EnumNode,
  Hierarchy,
  Layout,
  ListNode,
  MapNode,
  Member,
  ScalarNode,
  TypeInfo,
} from '../plan/nodes.js';

/**
 * What a parser and printer hold beyond null, booleans, finite numbers, strings, arrays and plain objects. Everything
 * else is stored as exact text.
 *
 * - `bytes`: `Uint8Array`
 * - `dates`: `Date`
 * - `int64`: `bigint`
 * - `maps`: `Map`, in order and with keys that are not strings
 * - `special-floats`: NaN, the infinities and -0
 */
export type Native = 'bytes' | 'dates' | 'int64' | 'maps' | 'special-floats';

/** The kinds of value in a tree. A bigint is a `number`, a `Map` an `object`, and an instance of any other class `other`. */
export type Token = 'boolean' | 'number' | 'string' | 'bytes' | 'date' | 'array' | 'object' | 'other';

/** Under `t.dynamic`, the leaves are all values but null, arrays, plain objects and maps. */
export type LeafNode = ScalarNode | EnumNode | DynamicNode;

/** How the values of a leaf are stored in the tree. */
export interface LeafForm<T = unknown> {
  /** All that `write` may give. A union whose branches share no token is stored without the id of its branch. */
  readonly tokens: readonly Token[];
  write(value: T, call: Call): unknown;
  /** For `t.dynamic`, `stored` is the value as it was before `unbox`. */
  read(plain: unknown, call: Call, stored?: unknown): T;
}

/** `{ a: 1 }` with keys as text, `[['a', 1]]`, or `[{ key: 'a', value: 1 }]`. A reader takes all three. */
export type MapForm = 'object' | 'pairs' | 'entries';

/** The options of the field, of the collections around a node and of the node itself, in this order. */
export type Annotations = readonly Partial<FieldFormats & TypeFormats>[];

/** The names that a tree has beside those of members. */
export interface TreeNames {
  /** Holds the type tag, unless the model names another. Default: `$type`. */
  readonly type: string;
  /** Holds the id of a shared value. Default: `$id`. */
  readonly id: string;
  /** Holds a reference to that id. Default: `$ref`. */
  readonly ref: string;
  /** Holds a shared collection, beside its id. Default: `$values`. */
  readonly values: string;
  /** In the map form `entries`. Default: `key`. */
  readonly key: string;
  /** In the map form `entries`. Default: `value`. */
  readonly value: string;
  /** For a format whose documents are always objects: the only member of the object around any other root. */
  readonly root?: string;
}

/** Where a format's tree differs from the usual one. These are called without `this`. */
export interface TreeForms {
  readonly names?: Partial<TreeNames>;
  /** The form of a scalar, an enum or the leaves of `t.dynamic`. The keys of a map have only their own options. */
  leaf?(node: LeafNode, usual: LeafForm, annotations: Annotations): LeafForm;
  /** Default: a `Map` where that is held; else an object, or pairs where an object would change the order. */
  map?(node: MapNode, annotations: Annotations): MapForm;
  /** The end of a `t.stack` that its array starts with. Default: `top`. */
  readonly stacksFrom?: 'top' | 'bottom';
  /** The name that a member is stored under. */
  memberName?(member: Member, layout: Layout): string;
  /** What stands for a type in tags. Default: its `tag`. */
  tag?(type: TypeInfo): string | number;
  /** The discriminator of this layout's objects, if any: a tag, or a list of tags that ends with it. `usual` is the tag where one is needed. */
  discriminator?(layout: Layout, usual: string | number | undefined): string | number | (string | number)[] | undefined;
  /** @deprecated Use `discriminator`. */
  mark?(layout: Layout, usual: string | number | undefined): string | number | (string | number)[] | undefined;
  /** Makes each object of the tree: a plain object or a `Map`. Default: `Object.fromEntries`. */
  object?(entries: [string, unknown][]): object;
  /** The plain value inside one of the parser's own, such as a boxed number. Kept members stay boxed. */
  unbox?(value: unknown): unknown;
}

/** The forms of one codec, with the defaults filled in. */
export interface Forms
  extends Required<Omit<TreeForms, 'names' | 'map' | 'mark' | 'unbox'>>, Pick<TreeForms, 'map' | 'unbox'> {
  readonly holds: ReadonlySet<Native>;
  readonly names: TreeNames;
  /** Its objects are plain ones, which need no list of entries to be made from. */
  readonly hasPlainObjects: boolean;
}

export function formsOf(holds: readonly Native[] = [], own: TreeForms = {}): Forms {
  return {
    holds: new Set(holds),
    names: { type: '$type', id: '$id', ref: '$ref', values: '$values', key: 'key', value: 'value', ...own.names },
    leaf: own.leaf ?? ((_node, usual) => usual),
    map: own.map,
    stacksFrom: own.stacksFrom ?? 'top',
    memberName: own.memberName ?? (({ name }) => name),
    tag: own.tag ?? (({ tag }) => tag),
    discriminator: own.discriminator ?? own.mark ?? ((_layout, usual) => usual),
    object: own.object ?? Object.fromEntries,
    hasPlainObjects: own.object === undefined,
    unbox: own.unbox,
  };
}

/** Core hands over a stack with its top first. */
export function isReversed({ collection }: ListNode, { stacksFrom }: Forms): boolean {
  return collection === 'stack' && stacksFrom === 'bottom';
}

/** The member that holds the type tag, where there is one. */
export function tagNameOf({ discriminator }: Hierarchy, { names }: Forms): string | undefined {
  return discriminator.by === 'mark' && discriminator.style === 'member'
    ? (discriminator.name ?? names.type)
    : undefined;
}

/** Whether the tag stands around the object, and how. */
export function wrappingOf({ discriminator }: Hierarchy): 'wrapper' | 'pair' | undefined {
  return discriminator.by === 'mark' && discriminator.style !== 'member' ? discriminator.style : undefined;
}
