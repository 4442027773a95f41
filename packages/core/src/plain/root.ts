import { hasIdentity } from '../bind/references.js';
import type { Read, Write } from '../call/session.js';
import { describe, wrongType } from '../errors/wording.js';
import type { Node } from '../plan/nodes.js';
import { type Forms, wrappingOf } from './forms.js';
import type { TreeInput } from './input.js';
import type { TreeOutput } from './output.js';
import { entriesOf, isObject } from './tree.js';

// The object around a root that is not one, for formats that set `names.root`.

export function rootReader(root: Node, { names }: Forms, read: Read<TreeInput>): Read<TreeInput> {
  const name = wrapperNameOf(root, names.root);
  if (name === undefined) return read;
  return (input) => {
    if (!isObject(input.value)) throw wrongType('a document', describe(input.value));
    return read(input.at(needsWrapper(input.value, name) ? (input.member(name) ?? input.place) : input.place));
  };
}

export function rootWriter(root: Node, forms: Forms, write: Write<TreeOutput>): Write<TreeOutput> {
  const name = wrapperNameOf(root, forms.names.root);
  if (name === undefined) return write;
  // A list can be long, and needs no look at its tree.
  if (root.kind === 'list' && !hasIdentity(root)) {
    return (output, value) => {
      output.printer.openObject();
      output.printer.name(name);
      write(output, value);
      output.printer.close();
    };
  }
  return (output, value) => {
    const tree = output.treeOf(write, value, forms);
    output.printer.value(needsWrapper(tree, name) ? forms.object([[name, tree]]) : tree);
  };
}

function wrapperNameOf(root: Node, name: string | undefined): string | undefined {
  const alwaysObject = root.kind === 'object' && !root.nullable && wrappingOf(root.hierarchy) !== 'pair';
  return alwaysObject ? undefined : name;
}

/** True for what is not an object, and for an object that would be taken for a wrapper. */
function needsWrapper(tree: unknown, name: string): boolean {
  if (!isObject(tree)) return true;
  const [first, second] = entriesOf(tree);
  return first?.[0] === name && second === undefined && needsWrapper(first[1], name);
}
