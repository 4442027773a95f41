import type { ModelOptions } from '@polywire/core';
import { choices, type Layout, type Node, type ObjectNode, type TypeInfo } from '@polywire/core/adapter';
import type { XmlName as NameOption } from '../options.js';
import type { PreparedName } from '../syntax/index.js';
import type { Mapper, Place } from './mapper.js';
import { named } from './names.js';
import type { ElementSlot, ObjectContent, Slot, SubtypeSlot } from './shapes.js';

type Table = Readonly<Record<string, NameOption>>;

/** Elements that are named for the types of their values. In `mixed` content, strings are text. */
export function choiceSlot(
  mapper: Mapper,
  node: Node,
  place: Place,
  namespace: string,
  option: true | Table,
  mixed = false,
): Slot {
  // A class is mapped again in each union that lists it, and a large schema has thousands of such places.
  const made = mapper.choices.get(node) ?? new Map<string, Slot>();
  const key = JSON.stringify([place, namespace, option, mixed]);
  if (!made.has(key)) mapper.choices.set(node, made.set(key, newChoice(mapper, node, place, namespace, option, mixed)));
  return made.get(key)!;
}

function newChoice(
  mapper: Mapper,
  node: Node,
  place: Place,
  namespace: string,
  option: true | Table,
  mixed: boolean,
): Slot {
  const table = new Map(Object.entries(option));
  const known = new Set<string>();

  function slotOf(alternative: Node): Slot {
    if (alternative.kind === 'union') {
      return {
        kind: 'branches',
        node: alternative,
        branches: alternative.branches.map((branch) => slotOf(branch.node)),
      };
    }
    // A class that is annotated with an element keeps that for its subtypes too.
    if (alternative.kind === 'object' && mapper.conventions.optionsOf(alternative.options).element === undefined) {
      for (const { levels } of alternative.hierarchy.layouts) for (const { name } of levels) known.add(name);
      return subtypeSlot(mapper, alternative, place, (type) => {
        const local = mapper.conventions.className(type, namespace).local;
        const usual = named(mapper.conventions.optionsOf(type.options).element, { local, namespace });
        return { name: named(table.get(type.name), usual), listed: table.has(type.name) };
      });
    }
    if (mixed && alternative.kind === 'scalar' && alternative.name === 'string') {
      return { kind: 'text', content: mapper.text(alternative, place) };
    }
    const key = ('name' in alternative ? alternative.name : undefined) ?? alternative.kind;
    known.add(key);
    return mapper.element(named(table.get(key), mapper.elementName(alternative, place, namespace)), alternative, place);
  }

  const slot = slotOf(node);
  // A codec that narrows the known types may well leave a listed one out.
  for (const key of mapper.options.onlyKnownTypes ? [] : table.keys()) {
    if (!known.has(key)) mapper.plan.fault(`${place.where}: elements lists ${key}, which is none of ${choices(known)}`);
  }
  return slot;
}

/** A class takes the element of its nearest listed base, and otherwise its own. */
export function subtypeSlot(
  mapper: Mapper,
  node: ObjectNode,
  place: Place,
  nameOf: (type: TypeInfo) => { name: PreparedName; listed: boolean },
): SubtypeSlot {
  const { hierarchy } = node;
  const made = new Map<string, ElementSlot>();
  const identity = (type: TypeInfo): string => JSON.stringify(mapper.conventions.className(type, ''));
  const layoutsByType = new Map(hierarchy.layouts.map((layout) => [identity(layout.type), layout]));

  function elementOf(type: TypeInfo): ElementSlot {
    const key = identity(type);
    if (!made.has(key)) {
      const { name } = nameOf(type);
      const shape = mapper.objects.of(hierarchy, mapper.inside(name, place).ambient, 'named');
      const implied = layoutsByType.get(key);
      made.set(
        key,
        mapper.holding(name, { kind: 'object', node, type: shape.nameOf(implied?.type ?? type), shape, implied }),
      );
    }
    return made.get(key)!;
  }

  const listedOf = ({ levels }: Layout): TypeInfo | undefined => levels.findLast((level) => nameOf(level).listed);
  /** The element of a class that only stands in for its base is open to the other subtypes of that base. */
  const standIns = new Map<string, TypeInfo>();
  for (const layout of place.detailed ? hierarchy.layouts : []) {
    const base = standsFor(layout);
    if (base !== undefined && !standIns.has(base.key)) standIns.set(base.key, layout.type);
  }
  const borrowedBy = ({ levels }: Layout): TypeInfo | undefined =>
    levels.map(({ key }) => standIns.get(key)).findLast(Boolean);

  const elements = new Map<Layout, ElementSlot>();
  for (const layout of hierarchy.layouts)
    elements.set(layout, elementOf(listedOf(layout) ?? borrowedBy(layout) ?? layout.type));
  if (layoutsByType.size < hierarchy.layouts.length) {
    mapper.plan.fault(`${place.where}: two types of ${hierarchy.declared.name} have the same name`);
  }
  if (hierarchy.fallback) elements.set(hierarchy.fallback, elementOf(hierarchy.declared));
  const admits = (element: ElementSlot, { levels }: Layout): boolean => {
    const { implied } = element.content as ObjectContent;
    const base = implied && standsFor(implied);
    return levels.some((level) => level.key === base?.key || made.get(identity(level)) === element);
  };
  return { kind: 'subtypes', node, elements, admits, others: [] };
}

/** The base of a class that adds nothing to it and that `xsi:type` cannot name. */
function standsFor({ levels }: Layout): TypeInfo | undefined {
  const { options, members } = levels.at(-1)!;
  return (options as ModelOptions).known === false && members.length === 0 ? levels.at(-2) : undefined;
}

/** The distinct elements that may stand in a slot. */
export function elementsOf(slot: Slot): ElementSlot[] {
  switch (slot.kind) {
    case 'element':
      return [slot];
    case 'subtypes':
      return [...new Set(slot.elements.values()), ...slot.others];
    case 'branches':
      return slot.branches.flatMap(elementsOf);
    default:
      return [];
  }
}

export function holdsText(slot: Slot): boolean {
  if (slot.kind === 'any') return slot.mixed === true;
  return slot.kind === 'text' || (slot.kind === 'branches' && slot.branches.some(holdsText));
}
