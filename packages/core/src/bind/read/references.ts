import type { Input, Read } from '../../call/session.js';
import { type Fits, WHOLE } from '../../choice/fit.js';
import { PolywireError } from '../../errors/error.js';
import { describe, quote, wrongType } from '../../errors/wording.js';
import { valueKeyOf } from '../../plan/keys.js';
import type { Node } from '../../plan/nodes.js';
import { expectedOf } from '../../plan/stored.js';
import { unbuildableCycle } from '../references.js';

interface Identified {
  value: unknown;
  /** A reference must not bring a value to a place of another type. */
  readonly node: Node;
  layoutKey: string | undefined;
  complete: boolean;
}

/** Reads a value with `read`, and registers it under its id in the document. */
export function readIdentified<I extends Input>(input: I, node: Node, id: string, read: Read<I>): unknown {
  return identify(input, node, id)(read(input));
}

/**
 * Assigns an id, if there is one, to the next value that is read. Pass that value to the returned function. Unlike
 * `readIdentified`, this adds no stack frame while the value is read.
 */
export function identify(input: Input, node: Node, id: string | undefined): (value: unknown) => unknown {
  if (id === undefined) return (value) => value;
  const entries = input.table<string, Identified>('ids');
  if (entries.has(id)) throw new PolywireError('invalid-reference', `The id ${quote(id)} occurs twice`);
  const entry: Identified = { value: undefined, node, layoutKey: undefined, complete: false };
  entries.set(id, entry);
  const unfinished = input.table<Identified, true>('unfinished').set(entry, true);
  input.coreState.claim = (value, layoutKey) => {
    input.coreState.claim = undefined;
    // A format that does not announce its lists must not have their first item taken for them.
    if ((node.kind === 'object') !== (layoutKey !== undefined)) return;
    entry.value = value;
    entry.layoutKey = layoutKey;
  };
  return (value) => {
    entry.complete = true;
    unfinished.delete(entry);
    input.coreState.claim = undefined;
    return (entry.value = value);
  };
}

/** The value that was read earlier under this id. */
export function readReference(input: Input, node: Node, id: string): unknown {
  const entry = input.table<string, Identified>('ids').get(id);
  if (entry === undefined) throw new PolywireError('invalid-reference', `No earlier value has the id ${quote(id)}`);
  if (!entry.complete && (entry.value === undefined || node.conversion)) throw unbuildableCycle();
  const fits =
    node.kind === 'object'
      ? node.hierarchy.layouts.some(({ valueKey }) => valueKey === entry.layoutKey)
      : node.key === entry.node.key || valueKeyOf(node) === valueKeyOf(entry.node);
  if (!fits) throw wrongType(expectedOf(node), `a reference to ${describe(entry.value)} of another type`);
  return entry.value;
}

/** The objects that a cycle can lead back to do not have their members yet, and are taken for what they will be. */
export function unfinishedFits(input: Input): Fits {
  const entries = [...input.table<Identified, true>('unfinished').keys()].filter(
    ({ value, layoutKey }) => value && layoutKey,
  );
  return new Map(entries.map(({ value, layoutKey }) => [value as object, new Map([[layoutKey!, WHOLE]])]));
}
