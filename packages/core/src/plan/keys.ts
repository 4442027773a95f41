import type { Node } from './nodes.js';

// A key spells out a type. What changes only its bytes, and not its values, stands in it as a numbered annotation.

export function annotation(number: number): string {
  return `\0${number};`;
}

/** The node's key with the program's null. Where a converter has the document's null, the key says so already. */
export function keyOf(node: Node): string {
  return node.key + (node.holdsNull ? '?' : '');
}

/** Equal for types that have the same values, however they are stored, and in whichever codec. */
export function valueKeyOf({ key }: { readonly key: string }): string {
  return key.replace(/\0\d+;/g, '');
}
