import { PolywireError } from '@polywire/core';
import { decoding, expectedOf, hasIdentity, itemReader, perHierarchy, type Read } from '@polywire/core/adapter';
import { type Form, MESSAGE } from '../scalars/form.js';
import { formOf } from '../scalars/forms.js';
import type { MessageShape, RootShape, Shape, TupleShape, UnionShape } from '../mapping/shapes.js';
import type { ProtobufInput, Segment } from '../syntax/input.js';
import { NULL } from '../syntax/types.js';
import { readDynamic } from './dynamic.js';
import { fieldValueReader } from './fields.js';
import { hierarchyReader, identified } from './objects.js';

export type Reader = Read<ProtobufInput>;

/** Compiles the readers of shapes. */
export class ValueReaders {
  private readonly objects = perHierarchy((hierarchy) => hierarchyReader(hierarchy, this));

  root({ message, nullSentinel }: RootShape): Reader {
    const read = this.content(message);
    return nullSentinel ? (input) => (input.ownSentinel() === NULL && isOnlyField(input) ? null : read(input)) : read;
  }

  of(shape: Shape): Pick<Form, 'wireType' | 'read' | 'zero'> {
    return shape.kind === 'scalar' ? formOf(shape) : { wireType: MESSAGE, read: this.content(shape) };
  }

  /** Reads the fields of a message that the input has stepped into. */
  private content(shape: MessageShape): Reader {
    switch (shape.kind) {
      case 'object': {
        const read = this.objects(shape.node.hierarchy);
        return hasIdentity(shape.node) ? identified(shape.node, read) : read;
      }
      case 'box':
        return fieldValueReader(shape.field, this, { name: 'a message around one value', fields: [shape.field] });
      case 'tuple':
        return this.tuple(shape);
      case 'union':
        return this.union(shape);
      case 'dynamic':
        return readDynamic;
    }
  }

  private tuple({ node, fields }: TupleShape): Reader {
    const owner = { name: expectedOf(node), fields };
    const appenders = fields.map((field, i) => itemReader(node.items[i]!, fieldValueReader(field, this, owner)));
    return (input) => {
      const items: unknown[] = [];
      for (const append of appenders) append(input, items);
      if (appenders.length === 0) while (input.nextField() !== 0) input.foreign(owner.name);
      return items;
    };
  }

  private union({ node, fields }: UnionShape): Reader {
    const owner = { name: expectedOf(node), fields };
    const readers = new Map(
      fields.map((field, i) => [field.number, decoding(node.branches[i]!.node, fieldValueReader(field, this, owner))]),
    );
    return (input) => {
      let chosen = 0;
      let start: Segment | undefined;
      for (let number; (number = input.nextField()) !== 0;) {
        if (!readers.has(number)) {
          input.foreign(owner.name);
          continue;
        }
        if (number !== chosen) [chosen, start] = [number, input.mark(input.fieldStart)];
        input.skip();
      }
      if (start === undefined) throw new PolywireError('wrong-type', `Expected ${owner.name}, found none of them`);
      input.reset(start);
      return readers.get(chosen)!(input);
    };
  }
}

function isOnlyField(input: ProtobufInput): boolean {
  const start = input.mark();
  input.nextField();
  input.skip();
  const only = input.nextField() === 0;
  input.reset(start);
  return only;
}
