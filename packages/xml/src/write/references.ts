import { PolywireError } from '@polywire/core';
import { hasIdentity, identityWriter, type Node } from '@polywire/core/adapter';
import { XSI_NIL, Z_ID, Z_REF, Z_SIZE } from '../mapping/names.js';
import type { Content } from '../mapping/shapes.js';
import type { Writer, XmlOutput } from './output.js';

/** The codec's `references` is DataContractSerializer's PreserveObjectReferences, and a model's is IsReference. */
export function identified({ kind, node }: Content, write: Writer): Writer {
  const everything = node.plan.options.references === true;
  const prefix = everything ? '' : 'i';
  const sized = kind === 'list' || kind === 'map' || kind === 'keyed';
  return identityWriter<XmlOutput>(node, {
    first(output, value, id) {
      if (id !== undefined) output.writer.attribute(Z_ID, prefix + id);
      if (sized)
        output.writer.attribute(Z_SIZE, String(value instanceof Map ? value.size : (value as unknown[]).length));
      write(output, value);
    },
    again({ writer, unwrappedIds }, id) {
      if (unwrappedIds?.has(id)) throw identityLost();
      writer.attribute(Z_REF, prefix + id);
      if (everything) writer.attribute(XSI_NIL, 'true');
    },
  });
}

/** For a collection without an element of its own, which therefore must not be shared. */
export function unshared(node: Node, write: Writer): Writer {
  if (!hasIdentity(node) || node.kind === 'object') return write;
  return identityWriter<XmlOutput>(node, {
    first(output, value, id) {
      (output.unwrappedIds ??= new Set()).add(id!);
      write(output, value);
    },
    again() {
      throw identityLost();
    },
  });
}

function identityLost(): PolywireError {
  return new PolywireError('data-loss', 'The collection is shared, but has no element for its id. Give it a wrapper');
}
