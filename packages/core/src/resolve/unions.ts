import { descriptorOf, isType } from '../model/descriptors.js';
import type { UnionOptions } from '../model/options.js';
import type { TypeLike, UnionDescriptor } from '../model/type.js';
import type { Node, UnionNode } from '../plan/nodes.js';
import type { Instance } from './catalog.js';
import type { Alternative } from './hierarchy.js';
import type { Resolver, Scope } from './resolver.js';

/** One of the types that a union lists. */
interface Listed {
  readonly type: TypeLike;
  readonly id: number | undefined;
}

export function unionNode(resolver: Resolver, union: UnionDescriptor, scope: Scope): Node {
  resolver.checkFormatOptions(scope.where, 'model', union.options);
  const listed = listedIn(union);
  const inner = listed.map(({ type }) => unionIn(resolver, type));
  if (!inner.some(Boolean)) return build(resolver, listed, union.options, scope);

  const flat = flatten(resolver, union, [union]);
  const isObject = ({ type }: Listed): boolean => instanceOf(resolver, type, scope) !== undefined;
  const discriminators = listed.flatMap((entry, i) =>
    inner[i] ? [inner[i].options.discriminator] : isObject(entry) ? [undefined] : [],
  );
  const agree = new Set(discriminators.map((option) => JSON.stringify(option))).size === 1;
  const options =
    agree && discriminators[0] !== undefined ? { discriminator: discriminators[0], ...union.options } : union.options;
  const holdsOnlyObjects = (nested: UnionDescriptor | undefined): boolean =>
    !nested || flatten(resolver, nested, [nested]).every(isObject);
  if (!inner.every(holdsOnlyObjects)) {
    if (!agree && options.discriminator === undefined)
      resolver.plan.fault(
        `${scope.where}: its nested unions have different discriminators. Set one on the outer union`,
      );
    return build(resolver, flat, options, scope);
  }

  // A union of objects is a branch of its own in stored data. Formats that can tell the two forms apart write the flat one.
  const node = build(resolver, listed, union.options, scope);
  if (node.kind !== 'union') return node;
  const merged = node.branches.filter((branch) => isMerged(branch.node));
  if (merged.length < 2 || merged.length !== inner.filter(Boolean).length + Number(listed.some(isObject))) return node;
  const objects = build(resolver, flat.filter(isObject), options, scope);
  const branches = node.branches.flatMap((branch) =>
    branch === merged[0] ? { ...branch, node: objects } : merged.includes(branch) ? [] : branch,
  );
  return { ...node, flat: { ...node, branches } };
}

function isMerged(node: Node): boolean {
  return node.kind === 'object' && !node.conversion && node.hierarchy.declared.kind === 'union';
}

function build(resolver: Resolver, listed: readonly Listed[], options: UnionOptions, scope: Scope): Node {
  const objects: Alternative[] = [];
  const others: UnionNode['branches'][number][] = [];
  listed.forEach(({ type, id }, position) => {
    const instance = instanceOf(resolver, type, scope);
    // Never by position: in another order of the alternatives, an object would come back as another class.
    if (instance !== undefined) objects.push({ instance, id: id ?? instance.options.id, position });
    else others.push({ id: id ?? position + 1, node: resolver.value(type, scope) });
  });
  const first = objects[0]?.position ?? -1;
  const merged =
    first < 0
      ? undefined
      : { id: listed[first]!.id ?? first + 1, node: resolver.objectNode(resolver.hierarchies.union(objects, options)) };
  if (merged !== undefined && others.length === 0) return merged.node;

  for (const { node } of others) {
    if (node.nullable || node.kind === 'union') {
      resolver.plan.fault(
        `${scope.where}: an alternative cannot be nullable, dynamic or a wrapped union. Wrap one union in t.nullable`,
      );
    } else if (node.conversion && !node.conversion.is) {
      resolver.plan.fault(`${scope.where}: a converter in a union needs "is", to recognise its values`);
    }
  }
  const branches = merged === undefined ? others : others.toSpliced(first, 0, merged);
  if (branches.length === 0) return resolver.refuse(scope, 'a union needs a type');
  const key = `<${branches.map(({ node }) => node.key).join('|')}>${resolver.annotate(branches.map(({ id }) => id))}`;
  return { ...resolver.base(key), kind: 'union', branches };
}

function listedIn({ types, options }: UnionDescriptor): Listed[] {
  return types.map((type, position) => ({ type, id: options.ids?.[position] }));
}

/** The types of a union and of the unions in it. One that contains itself stays as it is, and is refused later. */
function flatten(resolver: Resolver, union: UnionDescriptor, open: readonly UnionDescriptor[]): Listed[] {
  const all = listedIn(union).flatMap((entry) => {
    const inner = unionIn(resolver, entry.type);
    return inner && !open.includes(inner) ? flatten(resolver, inner, [...open, inner]) : entry;
  });
  return all.filter(({ type }, i) => all.findIndex((other) => other.type === type) === i);
}

function unionIn(resolver: Resolver, type: TypeLike): UnionDescriptor | undefined {
  const actual = unreplaced(resolver, type);
  const descriptor = actual && descriptorOf(actual);
  return descriptor?.kind === 'union' ? descriptor : undefined;
}

function instanceOf(resolver: Resolver, type: TypeLike, scope: Scope): Instance | undefined {
  const actual = unreplaced(resolver, type);
  return actual && resolver.catalog.instanceOf(actual, scope);
}

/** The type behind any `t.lazy`, unless the codec replaces it or one on the way. */
function unreplaced(resolver: Resolver, type: TypeLike): TypeLike | undefined {
  if (!isType(type) || resolver.replacementOf(type)) return undefined;
  const descriptor = descriptorOf(type);
  return descriptor?.kind === 'lazy' ? unreplaced(resolver, descriptor.get()) : type;
}
