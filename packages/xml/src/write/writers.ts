import { hasIdentity, perHierarchy, unionWriter } from '@polywire/core/adapter';
import { dynamicShape } from '../mapping/dynamic.js';
import type { Mapper } from '../mapping/mapper.js';
import { AS, XSI_NIL, XSI_TYPE } from '../mapping/names.js';
import type { Content, ObjectShape, Slot, UnionContent } from '../mapping/shapes.js';
import { collectionWriter, offsetWriter, stackWriter, tupleContentWriter } from './collections.js';
import { type DynamicWriter, dynamicWriter } from './dynamic.js';
import { hierarchyWriter } from './objects.js';
import type { Writer } from './output.js';
import { identified } from './references.js';
import { slotWriter, textWriter } from './slots.js';

/** Compiles the writers of one codec. */
export class Writers {
  private readonly objects = perHierarchy((shape: ObjectShape) => hierarchyWriter(this, shape));
  /** Compiles each slot once, as many layouts may share one. */
  readonly slot = perHierarchy((slot: Slot) => slotWriter(this, slot));
  private dynamicOnce: DynamicWriter | undefined;

  constructor(private readonly mapper: Mapper) {}

  get dynamic(): DynamicWriter {
    return (this.dynamicOnce ??= dynamicWriter(this, dynamicShape(this.mapper)));
  }

  /** Fills the element that was just started. */
  of(content: Content): Writer {
    const { node } = content;
    const write = hasIdentity(node) ? identified(content, this.bare(content)) : this.bare(content);
    if (!node.nullable) return write;
    return (output, value) => (value === null ? output.writer.attribute(XSI_NIL, 'true') : write(output, value));
  }

  private bare(content: Content): Writer {
    switch (content.kind) {
      case 'text':
        return textWriter(content);
      case 'list':
      case 'map':
      case 'keyed':
        return collectionWriter(this, content);
      case 'tuple':
        return tupleContentWriter(this, content);
      case 'stack':
        return stackWriter(this, content);
      case 'offset':
        return offsetWriter(content);
      case 'object': {
        const write = this.objects(content.shape);
        const { implied } = content;
        return (output, value) => write(output, value as object, implied);
      }
      case 'union':
        return this.union(content);
      case 'dynamic':
        return this.dynamic.write;
    }
  }

  private union({ node, branches }: UnionContent): Writer {
    const writers = branches.map(({ content, as }): Writer => {
      const write = this.of(content);
      return (output, value) => {
        const { writer } = output;
        // An object tags itself, with its own class.
        if (content.kind !== 'object') writer.attribute(XSI_TYPE, writer.qualify(content.type));
        if (as !== undefined) writer.attribute(AS, as);
        write(output, value);
      };
    });
    return unionWriter(node, writers);
  }
}
