import { decoding, expectedOf, invalidValue, perHierarchy, quote, wrongType } from '@polywire/core/adapter';
import { notingReader } from '../details/read-elements.js';
import { dynamicShape } from '../mapping/dynamic.js';
import type { Mapper } from '../mapping/mapper.js';
import { AS, keyOf, XSI_TYPE } from '../mapping/names.js';
import type { Content, ObjectShape, Slot, TextContent, UnionContent } from '../mapping/shapes.js';
import { attributedReader } from './attributes.js';
import { collectionReader } from './collections.js';
import { dynamicReader } from './dynamic.js';
import type { Reader } from './input.js';
import { hierarchyReader, type ReadObject } from './objects.js';
import { offsetReader, stackReader, tupleReader } from './records.js';
import { slotReader } from './slots.js';

/** Compiles the readers of one codec. */
export class Readers {
  private readonly objects: (shape: ObjectShape) => ReadObject;
  /** The readers within objects without details, and within those that have them. */
  readonly plain: Readers;
  readonly detailed: Readers;
  /** Compiles each slot once, as many layouts may share one. */
  readonly slot = perHierarchy((slot: Slot) => slotReader(this, slot));
  /** By whether it is `boxed`. */
  private readonly dynamic = new Map<boolean, Reader>();

  constructor(
    private readonly mapper: Mapper,
    plain?: Readers,
  ) {
    this.objects = plain?.objects ?? perHierarchy((shape: ObjectShape) => hierarchyReader(this, shape));
    this.plain = plain ?? this;
    this.detailed = plain ? this : new Readers(mapper, this);
  }

  /** Reads an element's value, which its attributes may say is null or a reference. */
  of(content: Content): Reader {
    const read = (content.kind === 'list' ? this : this.plain).bare(content);
    const attributed = attributedReader(content, read);
    if (this === this.detailed) return notingReader(content, read, attributed);
    if (content.kind !== 'text')
      return (input) => (input.cursor.attributes.length === 0 ? read(input) : attributed(input));
    // The commonest elements by far get closures of their own, which the engine can inline.
    if (isString(content))
      return (input) => (input.cursor.attributes.length === 0 ? input.cursor.text() : attributed(input));
    const { parse } = content.form;
    return (input) => (input.cursor.attributes.length === 0 ? parse(input.cursor.text(), input) : attributed(input));
  }

  private bare(content: Content): Reader {
    switch (content.kind) {
      case 'text':
        return (input) => content.form.parse(input.cursor.text(), input);
      case 'list':
      case 'map':
      case 'keyed':
        return collectionReader(this, content);
      case 'tuple':
        return tupleReader(this, content);
      case 'stack':
        return stackReader(this, content);
      case 'offset':
        return offsetReader(content);
      case 'object': {
        const read = this.objects(content.shape);
        if (content.node.hierarchy.lazy)
          return (input) => read(input, content.shape.alwaysTagged ? content.implied : undefined);
        // Otherwise core chooses: it may have to look at the members.
        const implied = content.shape.alwaysTagged ? content.implied : undefined;
        return (input) => read(input, implied);
      }
      case 'union':
        return this.union(content);
      case 'dynamic': {
        const boxed = content.node.options.xml?.boxed === true;
        if (!this.dynamic.has(boxed)) this.dynamic.set(boxed, dynamicReader(this, dynamicShape(this.mapper), content));
        return this.dynamic.get(boxed)!;
      }
    }
  }

  private union({ node, branches }: UnionContent): Reader {
    const readers = branches.map(({ content }) => decoding(content.node, this.of(content)));
    const byType = new Map<string, Reader>();
    const byId = new Map<string | undefined, Reader>();
    for (const [i, { types, as }] of branches.entries()) {
      if (as !== undefined) byId.set(as, readers[i]!);
      else for (const type of types) byType.set(keyOf(type), readers[i]!);
    }
    const objects = readers[branches.findIndex(({ content }) => content.kind === 'object')];
    const strings = readers[branches.findIndex(({ content }) => content.kind === 'text' && isString(content))];

    return (input) => {
      const { cursor } = input;
      const id = cursor.attribute(AS);
      if (id !== undefined && !byId.has(id)) throw invalidValue('the id of an alternative', quote(id));
      const tag = cursor.attribute(XSI_TYPE);
      const type = tag === undefined ? undefined : keyOf(cursor.resolve(tag));
      const read = byId.get(id) ?? (type === undefined ? strings : byType.get(type)) ?? objects;
      if (read !== undefined) return read(input);
      throw wrongType(expectedOf(node), type === undefined ? 'an element without xsi:type' : `the type ${quote(type)}`);
    };
  }
}

function isString({ node }: TextContent): boolean {
  return node.kind === 'scalar' && node.name === 'string';
}
