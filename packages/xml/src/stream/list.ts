import type { Binding, Input, ListPath, ListWire, Output } from '@polywire/core/adapter';
import { Mapper } from '../mapping/mapper.js';
import type { XmlOptions } from '../options.js';
import { Readers } from '../read/readers.js';
import { slotReader } from '../read/slots.js';
import { prepareName, type XmlWriter } from '../syntax/index.js';
import { XmlOutput } from '../write/output.js';
import { slotWriter } from '../write/slots.js';
import { Writers } from '../write/writers.js';
import { routeOf } from './route.js';
import { type InScope, Splitter } from './split.js';

/** The child elements of one element of a document. */
export function listWire(
  path: ListPath,
  options: XmlOptions,
  codec: Binding<string, Input, Output>,
): ListWire<string, InScope> {
  const mapper = new Mapper(path.root.plan);
  const route = routeOf(mapper, path);
  const splitter = new Splitter(route, options, slotReader(new Readers(mapper), route.item));
  const write = slotWriter(new Writers(mapper), route.item);

  return {
    split: (tape) => splitter.split(tape),
    resume({ document, start, end, place }, call) {
      const { writeOptions } = codec.output(call) as XmlOutput;
      const madeUpPrefixes = lastMadeUpPrefix(document.slice(0, end));
      const output = new XmlOutput(call, { ...writeOptions, rootNamespaces: [], madeUpPrefixes });
      descend(output.writer, route.outer.length, place, document[start - 1] !== '>');
      output.take();
      return {
        output: () => output,
        write: (_output, item) => write(output, item),
        finish: () => output.take(),
      };
    },
  };
}

function lastMadeUpPrefix(text: string): number {
  let last = 0;
  for (const [, digits] of text.matchAll(/ xmlns:q(\d{1,9})="/g)) last = Math.max(last, Number(digits));
  return last;
}

/** Brings a writer to the state of one that has just written an item, through elements that are thrown away. */
function descend(writer: XmlWriter, depth: number, scope: InScope, isIndented: boolean): void {
  const name = prepareName('_', scope.get('') ?? '');
  writer.start(name);
  for (const [prefix, namespace] of scope) if (prefix !== '') writer.declare(namespace, prefix);
  if (!isIndented) writer.mixed();
  for (let level = 0; level < depth; level++) writer.start(name);
  writer.end();
}
