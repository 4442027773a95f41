import {
  hasIdentity,
  identityWriter,
  perHierarchy,
  tupleWriter,
  unionWriter,
  type Write,
} from '@polywire/core/adapter';
import { type Form, MESSAGE } from '../scalars/form.js';
import { formOf } from '../scalars/forms.js';
import type { MessageShape, ObjectShape, RootShape, Shape } from '../mapping/shapes.js';
import type { ProtobufOutput } from '../syntax/output.js';
import { ID, NULL, REFERENCE } from '../syntax/types.js';
import { dynamicWriter } from './dynamic.js';
import { fieldWriter } from './fields.js';
import { hierarchyWriter } from './objects.js';

export type Writer = Write<ProtobufOutput>;

/** Compiles the writers of shapes. */
export class ValueWriters {
  private readonly objects = perHierarchy((hierarchy) => hierarchyWriter(hierarchy, this));

  root({ message, nullSentinel }: RootShape): Writer {
    const write = this.content(message);
    return nullSentinel ? (output, value) => (value === null ? output.sentinel(0, NULL) : write(output, value)) : write;
  }

  of(shape: Shape): Omit<Form, 'read'> {
    return shape.kind === 'scalar' ? formOf(shape) : { wireType: MESSAGE, write: this.content(shape) };
  }

  /** Writes the fields of a message, without its frame. */
  private content(shape: MessageShape): Writer {
    switch (shape.kind) {
      case 'object':
        return this.object(shape);
      case 'box':
        return fieldWriter(shape.field, this);
      case 'tuple':
      case 'union': {
        const writers = shape.fields.map((field) => fieldWriter(field, this));
        return shape.kind === 'union' ? unionWriter(shape.node, writers) : (tupleWriter(shape.node, writers) as Writer);
      }
      case 'dynamic':
        return dynamicWriter(shape.conformant);
    }
  }

  private object({ node }: ObjectShape): Writer {
    const write = this.objects(node.hierarchy);
    if (!hasIdentity(node)) return write;
    return identityWriter<ProtobufOutput>(node, {
      again: (output, id) => output.sentinel(0, REFERENCE, id),
      first(output, value, id) {
        if (id !== undefined) output.sentinel(0, ID, id);
        write(output, value);
      },
    });
  }
}
