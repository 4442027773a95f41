import { expectedOf, hasIdentity, type Node, type ObjectNode, perHierarchy } from '@polywire/core/adapter';
import { anyForm } from './any.js';
import { listForm, mapForm, valueForm } from './collections.js';
import { wellKnownNameOf } from './descriptors.js';
import { enumForm, withNull } from './enums.js';
import { fieldMaskForm } from './field-mask.js';
import { type Form, zeroOf } from './form.js';
import { messageReader } from './read-message.js';
import { scalarForm } from './scalars.js';
import { messageWriter } from './write-message.js';

/** Compiles the form of a root, and of all that it holds. */
export function rootForm(root: Node): Form {
  const readerOf = perHierarchy((hierarchy) => messageReader(hierarchy, ({ node }) => formOf(node)));
  const writerOf = perHierarchy((hierarchy) => messageWriter(hierarchy, ({ node }) => formOf(node)));
  const forms = new Map<Node, Form>();
  const wholes = new Map<unknown, Form>();

  function formOf(node: Node): Form {
    if (!forms.has(node)) {
      if (hasIdentity(node)) node.plan.fault('ProtoJSON does not support references');
      const form = storedForm(node) ?? refuse(node, expectedOf(node));
      forms.set(node, node.nullable ? { ...withNull(form, null), ...zeroOf(null) } : form);
    }
    return forms.get(node)!;
  }

  /** Only a `Struct` and a `ListValue` can be collections within others. */
  function partForm(node: Node): Form {
    const inner = node.kind === 'list' ? node.item : node.kind === 'map' ? node.values : undefined;
    return inner === undefined || inner.kind === 'dynamic' ? formOf(node) : refuse(node, 'a collection in another');
  }

  function storedForm(node: Node): Form | undefined {
    switch (node.kind) {
      case 'scalar':
        return scalarForm(node);
      case 'enum':
        return enumForm(node);
      case 'list':
        return listForm(node, partForm(node.item));
      case 'map':
        return mapForm(node, partForm(node.values));
      case 'object':
        return messageForm(node);
      case 'dynamic':
        return valueForm;
      default:
        return undefined;
    }
  }

  function messageForm(node: ObjectNode): Form {
    const { hierarchy } = node;
    const { kind, name } = hierarchy.declared;
    if (kind === 'interface' || kind === 'union') return refuse(node, `the ${kind} ${name}`);
    const wellKnown = wellKnownNameOf(node);
    if (wellKnown !== 'Any' && wellKnown !== 'FieldMask')
      return { read: readerOf(hierarchy), write: writerOf(hierarchy) };
    if (!wholes.has(hierarchy)) {
      wholes.set(hierarchy, wellKnown === 'Any' ? anyForm(hierarchy, rootForm) : fieldMaskForm(hierarchy));
    }
    return wholes.get(hierarchy)!;
  }

  return formOf(root);
}

/** The codec is never made, so any form can stand in. */
function refuse({ plan }: Node, what: string): Form {
  plan.fault(`ProtoJSON cannot represent ${what}. Use t.convert to store it as a protobuf type`);
  return valueForm;
}
