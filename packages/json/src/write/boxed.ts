import {
  BoxedScalar,
  dynamicKindOf,
  instanceWriter,
  type Node,
  orderedEntries,
  scalars,
  within,
} from '@polywire/core/adapter';
import { optionsOf } from '../mapping/forms.js';
import type { JsonOutput } from '../syntax/output.js';
import { quoted } from '../syntax/strings.js';
import type { Writer } from './collections.js';
import { writeDynamic } from './dynamic.js';

/** Writes any value as .NET writes an `object`: as its own type is written, with nothing that says which that is. */
export function boxedWriter(node: Node, compile: (root: Node) => Writer): Writer {
  const { typeNames, assembly } = optionsOf(node);
  // Only a union names each class. Json.NET needs the assembly for that, which a model has where names are in use.
  const isNamed = (root: Node): boolean =>
    typeNames === 'contract' ||
    (typeNames === 'clr' &&
      root.kind === 'object' &&
      (root.hierarchy.declared.options.json?.assembly ?? assembly) !== undefined);
  const typedWriterOf = instanceWriter(node.plan, compile, isNamed);

  function write(output: JsonOutput, value: unknown): void {
    if (typeNames === 'clr' && isWholeFloat(value)) return output.raw(withPoint(Number(value)));
    const typed = typedWriterOf(value);
    if (typed !== undefined) return typed(output, value);
    const kind = typeof value === 'bigint' ? undefined : dynamicKindOf(value);
    if (kind === 'list') return children(output, value as object, '[]', (value as unknown[]).entries());
    if (kind === 'record') return children(output, value as object, '{}', entriesOf(value as object));
    if (kind === undefined || (kind === 'float64' && !Number.isFinite(value))) output.raw(bare(value));
    else writeDynamic(output, value);
  }

  function children(
    output: JsonOutput,
    container: object,
    brackets: string,
    entries: Iterable<[string | number, unknown]>,
  ): void {
    output.enter(container);
    output.raw(brackets[0]!);
    let comma = '';
    for (const [key, child] of entries) {
      output.raw(typeof key === 'string' ? `${comma}${quoted(key)}:` : comma);
      comma = ',';
      try {
        write(output, child);
      } catch (error) {
        throw within(error, key);
      }
    }
    output.raw(brackets[1]!);
    output.leave();
  }

  if (typeNames !== 'clr') return write;
  return (output, value) =>
    Number.isSafeInteger(value) ? output.raw(withPoint(value as number)) : write(output, value);
}

function isWholeFloat(value: unknown): boolean {
  return value instanceof BoxedScalar && value.type.startsWith('float') && Number.isSafeInteger(value.value);
}

/** Json.NET tells a double from a long by its point. */
function withPoint(whole: number): string {
  return scalars.float64.format(whole).replace(/^-?\d+$/, '$&.0');
}

/** JavaScript lists numeric keys first, and Json.NET takes metadata for data unless that leads. */
function entriesOf(record: object): [string, unknown][] {
  const leads = ([key]: [string, unknown]): number => Number(key === '$id' || key === '$type');
  return orderedEntries(record).sort((a, b) => leads(b) - leads(a));
}

function bare(value: unknown): string {
  return typeof value === 'bigint' ? String(value) : quoted(scalars.float64.format(value as number));
}
