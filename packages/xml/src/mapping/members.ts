import type { FieldOptions } from '@polywire/core';
import type { Layout, Level, Member, Node } from '@polywire/core/adapter';
import type { XmlFieldOptions } from '../options.js';
import { POLYWIRE_NAMESPACE, type PreparedName, type XmlName } from '../syntax/index.js';
import { choiceSlot, elementsOf, holdsText } from './choices.js';
import type { Mapper, Place } from './mapper.js';
import { named } from './names.js';
import type { Collection, MemberShape, Placement, Presence, Slot, TextContent } from './shapes.js';

/** The members of a layout in the order of writing. `names` are those of its levels. */
export function memberShapes(mapper: Mapper, layout: Layout, names: readonly PreparedName[]): MemberShape[] {
  const detailed = layout.members.some(({ options }) => mapper.conventions.optionsOf(options).details);
  const shapes = layout.levels.flatMap((level, depth) =>
    ordered(mapper, level.members).map((member): MemberShape => {
      const placement = placementOf(mapper, member, level, names[depth]!.namespace, detailed);
      return { member, ...placement, ...presenceOf(mapper, member, placement) };
    }),
  );
  const atMostOne = (what: string, test: (shape: MemberShape) => boolean): void => {
    if (shapes.filter(test).length > 1) mapper.plan.fault(`${layout.type.name}: only one member can take ${what}`);
  };
  atMostOne('the text', takesText);
  atMostOne('elements of any name', takesAnyElement);
  atMostOne('attributes of any name', ({ kind }) => kind === 'any-attributes');
  atMostOne('the details', ({ kind }) => kind === 'details');
  return [...shapes.filter(isAttribute), ...shapes.filter((shape) => !isAttribute(shape))];
}

export function isAttribute({ kind }: Placement): boolean {
  return kind === 'attribute' || kind === 'any-attributes' || kind === 'details';
}

export function takesText(placement: Placement): boolean {
  const slot = slotOf(placement);
  return slot !== undefined && holdsText(slot);
}

export function takesAnyElement(placement: Placement): boolean {
  return slotOf(placement)?.kind === 'any' || (placement.kind === 'unwrapped' && placement.content.kind === 'keyed');
}

/** The list of the elements that no other member takes, unless text is among them. */
export function wildcardOf(members: readonly MemberShape[]): MemberShape | undefined {
  return members.find((shape) => shape.kind === 'unwrapped' && slotOf(shape)?.kind === 'any' && !takesText(shape));
}

/** The content of a member that is an attribute, or all the text of its object. */
export function inlineContentOf(placement: Placement): TextContent | undefined {
  if (placement.kind === 'attribute') return placement.content;
  return placement.kind === 'single' && placement.slot.kind === 'text' ? placement.slot.content : undefined;
}

/** The names of the child elements that belong to a member, the usual one first. */
export function childNames(placement: Placement): XmlName[] {
  if (placement.kind === 'unwrapped' && placement.content.kind === 'map') {
    return [placement.content.entry, ...placement.content.entryAliases];
  }
  const slot = slotOf(placement);
  return slot === undefined ? [] : elementsOf(slot).flatMap(({ name, aliases }) => [name, ...aliases]);
}

function slotOf(placement: Placement): Slot | undefined {
  if (placement.kind === 'single') return placement.slot;
  return placement.kind === 'unwrapped' && placement.content.kind === 'list' ? placement.content.item : undefined;
}

function ordered({ conventions }: Mapper, members: readonly Member[]): Member[] {
  const orderOf = ({ options }: Member): number => conventions.optionsOf(options).order ?? -1;
  const nameOf = ({ options, name }: Member): string =>
    named(conventions.optionsOf(options).name, { local: name, namespace: '' }).local;
  const byName = (a: Member, b: Member): number => (nameOf(a) < nameOf(b) ? -1 : 1);
  return members.toSorted((a, b) => orderOf(a) - orderOf(b) || (conventions.contracts ? byName(a, b) : 0));
}

function placementOf(
  mapper: Mapper,
  member: Member,
  level: Level,
  classNamespace: string,
  detailed: boolean,
): Placement {
  const { node } = member;
  const { optionsOf } = mapper.conventions;
  const options: XmlFieldOptions = optionsOf(member.options);
  const where = `${level.name}.${member.name}`;
  const isVersion = member.version !== undefined;
  const { attribute = isVersion, qualified = attribute ? false : optionsOf(level.options).qualified !== false } =
    options;
  const namespace = options.namespace ?? (qualified ? classNamespace : '');
  const name =
    isVersion && member.name.startsWith('$version') && options.name === undefined
      ? named(member.name.slice(1), { local: '', namespace: POLYWIRE_NAMESPACE })
      : named(options.name, { local: member.name, namespace });
  const aliases = member.aliases.map((alias) => named(alias, name));
  const unqualified = !qualified && options.namespace === undefined;
  const place: Place = { where, ambient: options.namespace ?? classNamespace, unqualified, detailed, options };

  /** Reports a fault, and goes on with a plain element. */
  const refuse = (message: string): Placement => {
    mapper.plan.fault(`${where}: ${message}`);
    return { kind: 'single', slot: mapper.element(name, node, { ...place, options: {} }) };
  };

  if (attribute && options.text) return refuse('text cannot be combined with attribute');
  const isStringMap = node.kind === 'map' && isString(node.keys) && isString(node.values) && !node.values.nullable;
  if (options.details) {
    return isStringMap && member.optional && !node.nullable
      ? { kind: 'details' }
      : refuse('details need an optional record of strings');
  }
  if (attribute && options.any) {
    return isStringMap
      ? { kind: 'any-attributes', node }
      : refuse('attributes of any name need a map or record of strings');
  }
  if (options.any) {
    if (options.text && node.kind !== 'list') return refuse('any with text needs a list of t.dynamic');
    if (node.kind === 'dynamic') return { kind: 'single', slot: { kind: 'any' } };
    if (node.kind !== 'list' || node.item.kind !== 'dynamic') return refuse('any needs xmlElement, or a list of it');
    return {
      kind: 'unwrapped',
      content: { ...mapper.list(node, place), item: { kind: 'any', mixed: options.text === true } },
    };
  }
  if (options.text && node.kind === 'list' && node.item.kind === 'union') {
    const inner = { ...place, options: { cdata: options.cdata === true } };
    const item = choiceSlot(mapper, node.item, inner, namespace, options.elements || true, true);
    if (!holdsText(item) || node.item.nullable)
      return refuse('mixed content needs a union with t.string, and no nulls');
    return { kind: 'unwrapped', content: { kind: 'list', node, type: mapper.typeName(node, place), item } };
  }
  if (attribute || options.text) {
    const content = inlineContent(mapper, node, place);
    if (content === undefined) {
      return refuse(`only a scalar, an enum or a list of them can be ${attribute ? 'an attribute' : 'text'}`);
    }
    if (attribute && name.local === 'xmlns' && name.namespace === '')
      return refuse('an attribute cannot be named xmlns');
    return attribute
      ? { kind: 'attribute', name, aliases, content }
      : { kind: 'single', slot: { kind: 'text', content } };
  }
  if (options.wrapper === false) {
    if (node.kind === 'list') {
      return {
        kind: 'unwrapped',
        content: mapper.list(node, place, (inner) => mapper.element(name, node.item, inner, aliases)),
      };
    }
    if (node.kind !== 'map') return refuse('only a list or a map has a wrapper to leave out');
    const item = mapper.optionsOf(node, place).item ?? { name: name.local, namespace };
    return {
      kind: 'unwrapped',
      content: mapper.content(node, { ...place, options: { ...options, item } }) as Collection,
    };
  }
  const { elements } = mapper.optionsOf(node, place);
  if (elements && node.kind === 'map') return refuse('xml.elements cannot be used on a map');
  if (elements && node.kind !== 'list') {
    return { kind: 'single', slot: choiceSlot(mapper, node, { ...place, options: {} }, namespace, elements) };
  }
  return { kind: 'single', slot: mapper.element(name, node, place, aliases) };
}

/** A value that needs no element. For a list, the form is that of its items. */
function inlineContent(mapper: Mapper, node: Node, place: Place): TextContent | undefined {
  if (node.kind === 'scalar' || node.kind === 'enum') return mapper.text(node, place);
  if (node.kind !== 'list' || node.item.nullable || node.item.kind === 'list') return undefined;
  const item = inlineContent(mapper, node.item, place);
  return item && { ...item, node };
}

function isString(node: Node): boolean {
  return node.kind === 'scalar' && node.name === 'string';
}

function presenceOf(mapper: Mapper, member: Member, placement: Placement): Presence {
  const declared = (member.options as FieldOptions).default;
  const makesDefault = (): unknown => (typeof declared === 'function' ? declared() : declared);
  const missingIsNull = !member.required && (member.hasDefault ? makesDefault() === null : !member.optional);
  if (placement.kind === 'single' && elementsOf(placement.slot).length > 0) {
    const { nillable = !mapper.omitsNull(member.node) } = mapper.conventions.optionsOf(member.options);
    return { nulls: missingIsNull && !nillable ? 'omit' : 'nil', refusesEmpty: false };
  }
  const refusesEmpty = member.required || (member.hasDefault && !isEmpty(makesDefault()));
  return { nulls: missingIsNull ? 'omit' : 'refuse', refusesEmpty };
}

function isEmpty(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value === null || value === '';
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)].length === 0 : Object.keys(value).length === 0;
}
