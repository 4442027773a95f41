import type { Output, Write } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import type { ModelOptions } from '../../model/options.js';
import { valueKeyOf } from '../../plan/keys.js';
import type { Layout, Node } from '../../plan/nodes.js';
import { unbuildableCycle } from '../references.js';
import { layoutSelector } from './select.js';

/** How a format writes a shared value and a reference to it. */
export interface IdentityWriter<O> {
  /** Writes the value itself. `id` counts from 1, and is missing for a type whose identity is not kept. */
  first(output: O, value: unknown, id: number | undefined): void;
  /** Writes a reference to a value that was written before. */
  again(output: O, id: number): void;
}

/** A value that has been written. */
interface Written {
  /** Missing for a flattened object, which has no place for one. */
  readonly id: number | undefined;
  complete: boolean;
  readonly within: Output['coreState']['computed'];
}

/** Writes each shared value once, and a reference for each later occurrence. */
export function identityWriter<O extends Output>(node: Node, { first, again }: IdentityWriter<O>): Write<O> {
  const select = node.kind === 'object' ? layoutSelector(node.hierarchy) : undefined;
  const key = valueKeyOf(node);
  return (output, value) => {
    const layout = select?.(value as object, output);
    // A model can opt out, as a C# struct must. Readers still take an id there.
    if (layout?.references === false || (layout?.type.options as ModelOptions | undefined)?.references === false)
      return first(output, value, undefined);
    const written = output.table<unknown, Written>(`ids ${layout?.valueKey ?? key}`);
    const earlier = earlierIn(written, value, output);
    if (earlier?.id !== undefined) {
      // Refused here already, because the document could never be read.
      if (!earlier.complete && (layout?.recipe.create || node.conversion)) throw unbuildableCycle();
      return again(output, earlier.id);
    }
    // A copy will do for a computed member, and must not take the place of the flattened object.
    if (earlier !== undefined) return first(output, value, undefined);
    const entry = { id: ++output.coreState.ids, complete: false, within: output.coreState.computed };
    written.set(value, entry);
    first(output, value, entry.id);
    entry.complete = true;
  };
}

/** Readers skip a computed member, so what it is the first to write is written again where it next occurs. */
export function computedWriter<O extends Output>(write: Write<O>): Write<O> {
  return (output, value) => {
    if (output.coreState.computed !== undefined) return write(output, value);
    const computed = { ended: false };
    output.coreState.computed = computed;
    write(output, value);
    computed.ended = true;
    output.coreState.computed = undefined;
  };
}

/** Refuses a flattened object whose identity is kept, if it occurs anywhere else too. */
export function flattenedGuard({ valueKey }: Layout): (value: unknown, output: Output) => void {
  return (value, output) => {
    if (output.coreState.computed !== undefined) return;
    const written = output.table<unknown, Written>(`ids ${valueKey}`);
    if (earlierIn(written, value, output) !== undefined) throw flattenedAndShared();
    written.set(value, { id: undefined, complete: true, within: undefined });
  };
}

function earlierIn(written: ReadonlyMap<unknown, Written>, value: unknown, output: Output): Written | undefined {
  const earlier = written.get(value);
  if (earlier !== undefined && earlier.id === undefined && output.coreState.computed === undefined)
    throw flattenedAndShared();
  return earlier?.within?.ended ? undefined : earlier;
}

function flattenedAndShared(): PolywireError {
  return new PolywireError(
    'data-loss',
    'The object is shared, but a flattened object cannot have an id. Copy it, or do not flatten it',
  );
}
