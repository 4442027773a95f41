import { clrNameOf, type Node, requireStableName } from '@polywire/core/adapter';
import { optionsOf } from '../options.js';
import { tagOf } from './tags.js';

const CORE = 'System.Private.CoreLib';

/** The name with which the typeless resolver tags a list or a map where `object` is declared. Nothing for other nodes. */
export function collectionNameOf(node: Node): string | undefined {
  const isCollection = node.kind === 'map' || (node.kind === 'list' && node.collection !== 'stack');
  const name = isCollection && optionsOf(node.plan).typeless ? nameOf(node) : undefined;
  requireStableName(node.plan, name);
  return name;
}

function nameOf(node: Node): string {
  switch (node.kind) {
    case 'scalar': {
      const name = `System.${clrNameOf(node.name)}, ${CORE}`;
      return node.nullable && node.name !== 'string' && node.name !== 'bytes' ? generic('Nullable', [name]) : name;
    }
    case 'list':
      return generic(`Collections.Generic.${clrNameOf(node.collection)}`, [nameOf(node.item)]);
    case 'map':
      return generic('Collections.Generic.Dictionary', [nameOf(node.keys), nameOf(node.values)]);
    case 'object':
      if (node.hierarchy.declared.kind !== 'union')
        return String(tagOf(node.hierarchy.declared, 'typeless', node.hierarchy));
  }
  return `System.Object, ${CORE}`;
}

function generic(name: string, typeArguments: readonly string[]): string {
  return `System.${name}\`${typeArguments.length}[${typeArguments.map((argument) => `[${argument}]`)}], ${CORE}`;
}
