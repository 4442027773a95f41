import type { Node, ObjectNode, TypeInfo, UnionNode } from '@polywire/core/adapter';
import { type PreparedName, sameName, SERIALIZATION_NAMESPACE } from '../syntax/index.js';
import { elementsOf, subtypeSlot } from './choices.js';
import { hasName } from './conventions.js';
import { isBuiltIn } from './data-contract.js';
import { type Mapper, type Place, withBases } from './mapper.js';
import { named } from './names.js';
import type { ElementSlot, Slot, SubtypeSlot } from './shapes.js';

/** The root element. That of a union of named types is named for the type of its value. */
export function rootSlot(mapper: Mapper, node: Node): Slot {
  const { root } = mapper.options;
  const place: Place = { where: 'The root', ambient: mapper.conventions.namespace };
  if (node.kind === 'union' && node.options.xml?.details) return detailedRoot(mapper, node, place);
  if (root !== undefined) return mapper.element(named(root, rootName(mapper, node, place)), node, place);

  const [name, ...aliases] = withBases(node).map((view) => rootName(mapper, view, place));
  const declared = mapper.element(name!, node, place, aliases);
  const { content } = declared;
  if (node.kind !== 'object' || content.kind !== 'object') return declared;

  const { hierarchy } = node;
  const isUnion = hierarchy.declared.kind === 'union';
  const hasNames = isUnion && hierarchy.layouts.every(({ type }) => hasName(type));
  if (content.shape.tagAttribute !== 'type' && !hasNames) return declared;
  const subtypes = subtypesOf(mapper, node, place);
  if (subtypes === undefined) return declared;
  const naming = mapper.namingOf(node);
  if (isUnion && !hasName(hierarchy.declared) && (naming.root ?? naming.element) === undefined) {
    // A serializer of `object` writes the union's own element, with `xsi:type`. The fallback has that element already.
    const shape = mapper.objects.of(hierarchy, name!.namespace, 'typed');
    return hierarchy.fallback ? subtypes : { ...subtypes, others: [{ ...declared, content: { ...content, shape } }] };
  }
  // What a codec of one subtype wrote is read too.
  const others = [...subtypes.elements]
    .filter(
      ([layout, element]) =>
        layout !== hierarchy.fallback && ![name!, ...aliases].some((taken) => sameName(taken, element.name)),
    )
    .map(([, element]) => element);
  const elements = new Map(
    [...subtypes.elements.keys()].map((layout): [typeof layout, ElementSlot] => [layout, declared]),
  );
  return others.length === 0 ? declared : { ...subtypes, elements, others };
}

/** One element for both branches: the simple value, and the class that holds it with its details. */
function detailedRoot(mapper: Mapper, node: UnionNode, place: Place): Slot {
  const name = named(mapper.options.root, rootName(mapper, node, place));
  const branches = node.branches.map(({ node: branch }) =>
    branch.kind === 'object'
      ? elementsOf(subtypeSlot(mapper, branch, place, () => ({ name, listed: false })))[0]!
      : mapper.element(name, branch, place),
  );
  if (branches.map(({ content }) => content.kind).join() !== 'text,object') {
    mapper.plan.fault('The root: details need a union of a simple type and then a class');
  }
  return { kind: 'branches', node, branches };
}

/** Nothing where two types would have one root element. */
function subtypesOf(mapper: Mapper, node: ObjectNode, place: Place): SubtypeSlot | undefined {
  const nameOf = (declared: TypeInfo): PreparedName =>
    rootName(mapper, { ...node, options: {}, hierarchy: { ...node.hierarchy, declared } }, place);
  const { layouts, own } = node.hierarchy;
  const names = new Set(layouts.map(({ type }) => JSON.stringify(nameOf(type))));
  if (names.size < layouts.length || layouts.every((layout) => layout === own)) return undefined;
  return subtypeSlot(mapper, node, place, (type) => ({ name: nameOf(type), listed: false }));
}

function rootName(mapper: Mapper, node: Node, place: Place): PreparedName {
  const { contracts, namespace } = mapper.conventions;
  const type = mapper.typeName(node, place);
  const contract = isBuiltIn(type) ? SERIALIZATION_NAMESPACE : type.namespace;
  return named(mapper.namingOf(node).root, mapper.elementName(node, place, contracts ? contract : namespace));
}
