import type { Input, Output, Read, Write } from '../call/session.js';
import type {
  DynamicNode,
  EnumNode,
  Hierarchy,
  ListNode,
  MapNode,
  Node,
  ScalarNode,
  TupleNode,
  UnionNode,
} from '../plan/nodes.js';
import { perHierarchy } from './recursion.js';
import { hasIdentity } from './references.js';
import { identityWriter, type IdentityWriter } from './write/references.js';

/**
 * A format's reader or writer, `Fn`, for each kind of node. `of` returns the one for a child node. `Place` carries the
 * options that a field or collection passes down to its children.
 */
export interface NodeWalk<Fn, Place> {
  /** The place of a node, given that of what it stands in. Default: the same. */
  place?(node: Node, outer: Place, parent: Node | undefined): Place;
  scalar(node: ScalarNode | EnumNode, place: Place): Fn;
  dynamic(node: DynamicNode, place: Place): Fn;
  list(node: ListNode, of: (part: Node) => Fn, place: Place): Fn;
  tuple(node: TupleNode, of: (part: Node) => Fn, place: Place): Fn;
  map(node: MapNode, of: (part: Node) => Fn, place: Place): Fn;
  union(node: UnionNode, of: (part: Node) => Fn, place: Place): Fn;
  /** Asked once for each hierarchy, even where it contains itself. */
  object(hierarchy: Hierarchy, of: (node: Node, place: Place) => Fn): Fn;
}

/** Compiles the reader of any node, with its nulls and references. */
export function nodeReader<I extends Input, Place = void>(
  walk: NodeWalk<Read<I>, Place> & {
    /** Steps over a null, if one comes next. */
    takeNull(input: I): boolean;
    /** Reads a value that may have an id, or a reference in its place. */
    identified(node: Node, read: Read<I>): Read<I>;
  },
): (node: Node, place: Place) => Read<I> {
  const { takeNull, identified } = walk;
  return walker(walk, identified, (read) => (input) => (takeNull(input) ? null : read(input)));
}

/** Compiles the writer of any node, with its nulls and references. */
export function nodeWriter<O extends Output, Place = void>(
  walk: NodeWalk<Write<O>, Place> & {
    writeNull(output: O): void;
    /** How a value is written with its id, and a reference to it. Without a result, it is written each time. */
    identified(node: Node, write: Write<O>): IdentityWriter<O> | undefined;
  },
): (node: Node, place: Place) => Write<O> {
  const { writeNull } = walk;
  function identified(node: Node, write: Write<O>): Write<O> {
    const writer = walk.identified(node, write);
    return writer ? identityWriter(node, writer) : write;
  }
  return walker(
    walk,
    identified,
    (write) => (output, value) => (value === null ? writeNull(output) : write(output, value)),
  );
}

function walker<Fn extends (...args: never[]) => unknown, Place>(
  walk: NodeWalk<Fn, Place>,
  identified: (node: Node, fn: Fn) => Fn,
  orNull: (fn: Fn) => Fn,
): (node: Node, place: Place) => Fn {
  const objects = perHierarchy((hierarchy) => walk.object(hierarchy, compile) as unknown as () => unknown);

  function bare(node: Node, place: Place): Fn {
    if (node.kind === 'scalar' || node.kind === 'enum') return walk.scalar(node, place);
    if (node.kind === 'dynamic') return walk.dynamic(node, place);
    if (node.kind === 'object') return objects(node.hierarchy) as Fn;
    return walk[node.kind](node as never, (part) => compile(part, place, node), place);
  }

  function compile(node: Node, outer: Place, parent?: Node): Fn {
    const plain = bare(node, walk.place ? walk.place(node, outer, parent) : outer);
    const fn = hasIdentity(node) ? identified(node, plain) : plain;
    return node.nullable ? orNull(fn) : fn;
  }
  return (node, place) => compile(node, place);
}
