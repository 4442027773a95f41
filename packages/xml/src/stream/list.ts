import { PolywireError } from '@polywire/core';
import { type Binding, choices, type Input, type ListPath, type ListWire, type Output } from '@polywire/core/adapter';
import { splitKey } from '../details/keys.js';
import { Notes } from '../details/notes.js';
import { Mapper } from '../mapping/mapper.js';
import type { XmlOptions } from '../options.js';
import type { Reader } from '../read/input.js';
import { Readers } from '../read/readers.js';
import { slotReader } from '../read/slots.js';
import { prepareName, type XmlWriter } from '../syntax/index.js';
import { type Writer, XmlOutput } from '../write/output.js';
import { slotWriter } from '../write/slots.js';
import { Writers } from '../write/writers.js';
import { type Route, routeOf } from './route.js';
import { type InScope, Splitter } from './split.js';

/** The child elements of one element of a document. */
export function listWire(
  path: ListPath,
  options: XmlOptions,
  codec: Binding<string, Input, Output>,
): ListWire<string, InScope> {
  const routeIn = (current: ListPath): Route => routeOf(new Mapper(current.root.plan), current);
  const route = routeIn(path);
  const isItem = route.isItem && path.renewing((current) => routeIn(current).isItem!);
  const splitter = new Splitter({ ...route, isItem }, options, path.renewing(itemReaderOf));
  const write = path.renewing(itemWriterOf);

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

function itemReaderOf(path: ListPath): Reader {
  const mapper = new Mapper(path.root.plan);
  const { item, detailed } = routeOf(mapper, path);
  const read = slotReader(new Readers(mapper)[detailed ? 'detailed' : 'plain'], item);
  if (!detailed) return read;
  return (input) => {
    const notes = (input.notes = new Notes());
    const value = read(input);
    if (notes.details === undefined) return value;
    const parts = choices([...notes.details.keys()].map((key) => splitKey(key)[1]));
    throw new PolywireError(
      'data-loss',
      `The item has details (${parts}) that only the object around it can hold. Read the document whole`,
    );
  };
}

function itemWriterOf(path: ListPath): Writer {
  const mapper = new Mapper(path.root.plan);
  const { item, detailed } = routeOf(mapper, path);
  return slotWriter(new Writers(mapper)[detailed ? 'detailed' : 'plain'], item);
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
