import { hasIdentity, perHierarchy, unionWriter } from '@polywire/core/adapter';
import { anyTypeWriter } from '../details/write-elements.js';
import { dynamicShape } from '../mapping/dynamic.js';
import type { Mapper } from '../mapping/mapper.js';
import { AS, XSI_NIL, XSI_TYPE } from '../mapping/names.js';
import type { Content, ObjectShape, Slot, UnionContent } from '../mapping/shapes.js';
import { collectionWriter, offsetWriter, stackWriter, tupleContentWriter } from './collections.js';
import { type DynamicWriter, dynamicWriter } from './dynamic.js';
import { hierarchyWriter, type WriteObject } from './objects.js';
import type { Writer } from './output.js';
import { identified } from './references.js';
import { slotWriter, textWriter } from './slots.js';

/** Compiles the writers of one codec. */
export class Writers {
  private readonly objects: (shape: ObjectShape) => WriteObject;
  /** The writers within objects without details, and within those that have them. */
  readonly plain: Writers;
  readonly detailed: Writers;
  /** Compiles each slot once, as many layouts may share one. */
  readonly slot = perHierarchy((slot: Slot) => slotWriter(this, slot));
  private dynamicOnce: DynamicWriter | undefined;

  constructor(
    private readonly mapper: Mapper,
    plain?: Writers,
  ) {
    this.objects = plain?.objects ?? perHierarchy((shape: ObjectShape) => hierarchyWriter(this, shape));
    this.plain = plain ?? this;
    this.detailed = plain ? this : new Writers(mapper, this);
  }

  get dynamic(): DynamicWriter {
    return (this.plain.dynamicOnce ??= dynamicWriter(this.plain, dynamicShape(this.mapper)));
  }

  /** Fills the element that was just started. */
  of(content: Content): Writer {
    const { node } = content;
    const bare = (content.kind === 'list' ? this : this.plain).bare(content);
    const write = hasIdentity(node) ? identified(content, bare) : bare;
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
        if (content.node.hierarchy.lazy) return (output, value) => write(output, value as object, content.implied);
        const { implied } = content;
        return (output, value) => write(output, value as object, implied);
      }
      case 'union':
        return this.union(content);
      case 'dynamic':
        return content.anyType ? anyTypeWriter(this.dynamic.write) : this.dynamic.write;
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
