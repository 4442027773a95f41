import { instanceWriter, type Node } from '@polywire/core/adapter';
import { optionsOf } from '../options.js';
import { smallInteger } from '../scalars/numbers.js';
import type { Writer } from '../write/members.js';
import { Extension } from './extension.js';
import { writeDynamic } from './write.js';

/** Writes any value as .NET writes an `object`: as its own type is written, and an `int` at the width that tells it. */
export function boxedWriter({ plan }: Node, compile: (root: Node) => Writer): Writer {
  const typedWriterOf = instanceWriter(plan, compile, () => optionsOf(plan).typeless === true);
  const writeInt = smallInteger('int32', true).write;
  return (output, value) => {
    if (typeof value === 'number' && Object.is(value | 0, value)) return writeInt(output, value);
    ((value instanceof Extension ? undefined : typedWriterOf(value)) ?? writeDynamic)(output, value);
  };
}
