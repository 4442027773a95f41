import { type FlatUnion, flatUnionOf, type Node, type UnionNode } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { formsOf, isNumbered, isNumeric } from './forms.js';
import { taggingOf, mayBeNamed, writesId } from './tags.js';
import { qualifiedNameOf, spellingsOf } from './type-names.js';

export type Token = 'boolean' | 'number' | 'string' | 'array' | 'object';

/** Begins `{"$branch":2,"$value":…}`, the form of a value that would be read as another branch if it stood bare. */
export const BRANCH = '$branch';

/** How a reader tells the branches of a union apart. Branches are given by position. */
export interface UnionShape {
  /** The branches that can begin with a token. A scalar goes to the first that takes it, a container to the first. */
  candidates(token: Token): readonly number[];
  /** The branches that carry a CLR name, by its normal form. */
  readonly named: ReadonlyMap<string, number>;
  /** Whether values of a branch stand bare `always`, `never`, or `sometimes`, depending on their text. */
  bareness(index: number): 'always' | 'never' | 'sometimes';
}

export function unionShapeOf({ branches, plan }: UnionNode, forms: JsonForms): UnionShape {
  const nodes = branches.map(({ node }) => node);
  const tokens = nodes.map((node) => tokensOf(node, formsOf(forms, node.options.json)));
  const names = nodes.map((node) => (mayBeNamed(node) ? spellingsOf(qualifiedNameOf(node), plan)[0] : undefined));
  const named = new Map<string, number>();
  names.forEach((name, index) => name === undefined || named.has(name) || named.set(name, index));

  const table = new Map<Token, number[]>();
  // A named branch is written with its name, so it has the last claim on bare values.
  for (const index of [...nodes.keys()].sort((a, b) => Number(!!names[a]) - Number(!!names[b]))) {
    for (const token of tokens[index]!) table.set(token, [...(table.get(token) ?? []), index]);
  }
  const candidates = (token: Token): readonly number[] => table.get(token) ?? [];

  function bareness(index: number): 'always' | 'never' | 'sometimes' {
    const node = nodes[index]!;
    const name = names[index];
    if (name !== undefined) return named.get(name) === index ? 'always' : 'never';
    if (
      node.kind === 'object' &&
      node.hierarchy.layouts.some(({ members }) => members.some(({ name }) => name === BRANCH))
    ) {
      return 'never';
    }
    const lost = tokens[index]!.filter((token) => candidates(token)[0] !== index);
    if (lost.length === 0) return 'always';
    return lost.includes('array') || lost.includes('object') ? 'never' : 'sometimes';
  }

  return { candidates, named, bareness };
}

/** The flat form of nested unions, where its objects stand bare. `$branch` then always means a branch of the nested form. */
export function flatFormOf(node: UnionNode, forms: JsonForms): FlatUnion | undefined {
  const flat = flatUnionOf(node);
  const index = flat?.union.branches.findIndex((branch) => branch.node === flat.objects);
  return flat && unionShapeOf(flat.union, forms).bareness(index!) === 'always' ? flat : undefined;
}

function tokensOf(node: Node, forms: JsonForms): Token[] {
  switch (node.kind) {
    case 'enum':
      return [isNumbered(node, forms) ? 'number' : 'string'];
    case 'scalar': {
      const { name } = node;
      if (name === 'boolean') return ['boolean'];
      if (name === 'bytes' && forms.bytes === 'array') return ['array'];
      if (name === 'dateTimeOffset' && forms.dates === 'data-contract') return ['object'];
      if (!isNumeric(name)) return ['string'];
      return name.startsWith('float') || (forms.quotedNumbers ?? 'never') !== 'never'
        ? ['number', 'string']
        : ['number'];
    }
    case 'list':
      if (node.collection === 'stack' && forms.stacks === 'fields') return ['object'];
      return writesId(node) ? ['array', 'object'] : ['array'];
    case 'map':
      return forms.maps !== 'entries' ? ['object'] : writesId(node) ? ['array', 'object'] : ['array'];
    case 'object':
      return taggingOf(node.hierarchy).style === 'pair' ? ['array'] : ['object'];
    default:
      return ['array'];
  }
}
