import type { Node } from './nodes.js';

// A key spells out a type. What changes only its bytes, and not its values, stands in it as a numbered annotation.

export function annotation(number: number): string {
  return `\0${number};`;
}

/** The node's key with its nullability. */
export function keyOf(node: Node): string {
  return node.nullable ? `${node.key}?` : node.key;
}

/** Equal for types that have the same values, however they are stored, and in whichever codec. */
export function valueKeyOf({ key }: { readonly key: string }): string {
  return key.replace(/\0\d+;/g, '');
}
