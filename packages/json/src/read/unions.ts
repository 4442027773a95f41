import { PolywireError } from '@polywire/core';
import {
  choices,
  decoding,
  expectedOf,
  hasIdentity,
  invalidValue,
  type Node,
  type UnionNode,
} from '@polywire/core/adapter';
import { taggingOf, typeMemberOf } from '../mapping/tags.js';
import { spellingsOf } from '../mapping/type-names.js';
import { BRANCH, flatFormOf, type Token, type UnionShape, unionShapeOf } from '../mapping/unions.js';
import type { JsonForms } from '../options.js';
import { LETTER_F, LETTER_T, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from '../syntax/codes.js';
import type { JsonInput } from '../syntax/input.js';
import { beginsWith, findMember, readFields, skip } from '../syntax/walk.js';
import { readTag } from './metadata.js';
import { readInt32, type Reader } from './scalars.js';

export function unionReader(node: UnionNode, of: (branch: Node) => Reader, forms: JsonForms): Reader {
  const read = branchesReader(node, unionShapeOf(node, forms), of);
  const flat = flatFormOf(node, forms);
  if (flat === undefined) return read;
  const readFlat = branchesReader(flat.union, unionShapeOf(flat.union, forms), of);
  const { hierarchy } = flat.objects;
  const tag = hierarchy.discriminator.by === 'mark' ? taggingOf(hierarchy).member : undefined;
  const isNested = (input: JsonInput): boolean =>
    beginsWith(input, BRANCH) || (tag !== undefined && findMember(input, tag, () => true) === undefined);
  return (input) => (isNested(input) ? read(input) : readFlat(input));
}

function branchesReader(node: UnionNode, shape: UnionShape, of: (branch: Node) => Reader): Reader {
  const { branches, plan } = node;
  // Without their converters, so that trying one runs none of the program's code.
  const stored = branches.map((branch) => of(branch.node));
  const readers = branches.map((branch, i) => decoding(branch.node, stored[i]!));
  const referable = [...branches.keys()].filter((i) => hasIdentity(branches[i]!.node));
  const ids = branches.map(({ id }) => id);
  if (new Set(ids).size < ids.length) plan.fault(`The union of ${expectedOf(node)} has an id twice. Give it ids`);

  function readWrapped(input: JsonInput): unknown {
    const id = findMember(input, BRANCH, readInt32)!;
    const $value = readers[ids.indexOf(id)];
    if ($value === undefined) throw invalidValue(`one of ${choices(ids)} as the ${BRANCH}`, `${id}`);
    return readFields(input, { $value, [BRANCH]: skip }, 2).$value;
  }

  function branchOfObject(input: JsonInput): number | undefined {
    if (referable.length > 0 && beginsWith(input, '$ref')) return firstFit(input, referable, stored);
    const name = shape.named.size > 0 ? findMember(input, typeMemberOf(node), readTag) : undefined;
    const spellings = name === undefined ? [] : spellingsOf(String(name), plan);
    return shape.named.get(spellings[0]!) ?? shape.candidates('object')[0];
  }

  return (input) => {
    const token = tokenAt(input);
    if (token === 'object' && beginsWith(input, BRANCH)) return readWrapped(input);
    const candidates = shape.candidates(token);
    const index =
      token === 'object'
        ? branchOfObject(input)
        : token === 'array'
          ? candidates[0]
          : firstFit(input, candidates, stored);
    if (index === undefined || input.text.startsWith('null', input.at)) throw input.unexpected(expectedOf(node));
    return readers[index]!(input);
  };
}

export function tokenAt(input: JsonInput): Token {
  const code = input.peek();
  if (code === QUOTE) return 'string';
  if (code === OPEN_OBJECT) return 'object';
  return code === OPEN_ARRAY ? 'array' : code === LETTER_T || code === LETTER_F ? 'boolean' : 'number';
}

/** The first of the candidates that can read the scalar or reference ahead, or else the last. */
export function firstFit(
  input: JsonInput,
  candidates: readonly number[],
  readers: readonly Reader[],
): number | undefined {
  const start = input.at;
  return candidates.find((index, i) => {
    try {
      if (i < candidates.length - 1) readers[index]!(input);
      return true;
    } catch (error) {
      if (error instanceof PolywireError && error.code !== 'malformed') return false;
      throw error;
    } finally {
      input.at = start;
    }
  });
}
