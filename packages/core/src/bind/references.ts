import type { Input, Output, Read, Write } from '../call/session.js';
import { layoutSelector } from '../choice/select.js';
import { PolywireError } from '../errors/error.js';
import { describe, quote, wrongType } from '../errors/wording.js';
import { valueKeyOf } from '../plan/keys.js';
import type { Node } from '../plan/nodes.js';
import { expectedOf } from '../plan/stored.js';

interface Identified {
  value: unknown;
  /** A reference must not bring a value to a place of another type. */
  readonly node: Node;
  layoutKey: string | undefined;
  complete: boolean;
}

/** Whether values of this node may carry ids and be referred to. */
export function hasIdentity(node: Node): boolean {
  if (node.kind === 'object') return node.hierarchy.layouts.some(({ references }) => references);
  return (node.kind === 'list' || node.kind === 'map') && node.plan.options.references === true;
}

/** Reads, with `read`, a value to which the document gives an id. */
export function readIdentified<I extends Input>(input: I, node: Node, id: string, read: Read<I>): unknown {
  const entries = input.table<string, Identified>('ids');
  if (entries.has(id)) throw new PolywireError('invalid-reference', `The id ${quote(id)} is given twice`);
  const entry: Identified = { value: undefined, node, layoutKey: undefined, complete: false };
  entries.set(id, entry);
  input.claim = (value, layoutKey) => {
    input.claim = undefined;
    // A format that does not announce its lists must not have their first item taken for them.
    if ((node.kind === 'object') !== (layoutKey !== undefined)) return;
    entry.value = value;
    entry.layoutKey = layoutKey;
  };
  entry.value = read(input);
  entry.complete = true;
  input.claim = undefined;
  return entry.value;
}

/** The value that was read earlier under this id. */
export function readReference(input: Input, node: Node, id: string): unknown {
  const entry = input.table<string, Identified>('ids').get(id);
  if (entry === undefined)
    throw new PolywireError('invalid-reference', `Nothing before this reference has the id ${quote(id)}`);
  if (!entry.complete && (entry.value === undefined || node.conversion)) throw unbuildableCycle();
  const fits =
    node.kind === 'object'
      ? node.hierarchy.layouts.some(({ valueKey }) => valueKey === entry.layoutKey)
      : node.key === entry.node.key || valueKeyOf(node) === valueKeyOf(entry.node);
  if (!fits) throw wrongType(expectedOf(node), `a reference to ${describe(entry.value)} of another type`);
  return entry.value;
}

export interface IdentityWriter<O> {
  /** Writes the value itself. `id` counts from 1, and is missing for a type whose identity is not kept. */
  first(output: O, value: unknown, id: number | undefined): void;
  /** Writes a reference to a value that was written before. */
  again(output: O, id: number): void;
}

/** Writes each shared value once, and a reference wherever it comes again. */
export function identityWriter<O extends Output>(node: Node, { first, again }: IdentityWriter<O>): Write<O> {
  const select = node.kind === 'object' ? layoutSelector(node.hierarchy) : undefined;
  const key = valueKeyOf(node);
  return (output, value) => {
    const layout = select?.(value as object, output);
    if (layout?.references === false) return first(output, value, undefined);
    const written = output.table<unknown, { id: number; complete: boolean }>(`ids ${layout?.valueKey ?? key}`);
    const earlier = written.get(value);
    if (earlier !== undefined) {
      // Refused here already, because the document could never be read.
      if (!earlier.complete && (layout?.recipe.create || node.conversion)) throw unbuildableCycle();
      return again(output, earlier.id);
    }
    const entry = { id: ++output.ids, complete: false };
    written.set(value, entry);
    first(output, value, entry.id);
    entry.complete = true;
  };
}

function unbuildableCycle(): PolywireError {
  return new PolywireError(
    'cycle',
    'The cycle leads back to a value that cannot exist before its contents do: an object made by create, a set, a stack or a converted value',
  );
}
