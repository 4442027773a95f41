import {
  type EnumNode,
  type ListNode,
  type MapNode,
  type Node,
  type Plan,
  requireStableName,
  type ScalarNode,
  type UnionNode,
} from '@polywire/core/adapter';
import type { XmlContentOptions, XmlNamingOptions, XmlOptions } from '../options.js';
import type { PreparedName, XmlName } from '../syntax/index.js';
import { choiceSlot } from './choices.js';
import { type Conventions, isValueType } from './conventions.js';
import { dataContractConventions, isBuiltIn } from './data-contract.js';
import { keyOf, named } from './names.js';
import { ObjectShapes } from './objects.js';
import type { Content, ElementSlot, ListContent, Slot, TextContent, UnionContent } from './shapes.js';
import { constrained, DATA_TYPES, enumForm, scalarForm } from './text.js';
import { xmlSerializerConventions } from './xml-serializer.js';

/** Where a value stands. */
export interface Place {
  /** For messages: `Order.lines`. */
  readonly where: string;
  /** The namespace that a type without one takes here. */
  readonly ambient: string;
  /** Items are in no namespace. */
  readonly unqualified?: boolean | undefined;
  /** The object around it has details. */
  readonly detailed?: boolean | undefined;
  /** The options of the field, which go over those of the type. */
  readonly options?: XmlContentOptions | undefined;
}

/** Decides what each node of a model looks like in XML. */
export class Mapper {
  readonly options: XmlOptions;
  readonly conventions: Conventions;
  readonly objects: ObjectShapes = new ObjectShapes(this);
  readonly choices = new Map<Node, Map<string, Slot>>();

  constructor(readonly plan: Plan) {
    this.options = plan.options;
    const conventionsOf = this.options.mapping === 'data-contract' ? dataContractConventions : xmlSerializerConventions;
    this.conventions = conventionsOf(this.options.namespace);
  }

  /** An element of the given name. What it holds takes its namespace, unless the place is unqualified. */
  element(name: PreparedName, node: Node, place: Place, aliases: readonly XmlName[] = []): ElementSlot {
    return this.holding(name, this.content(node, this.inside(name, place)), aliases);
  }

  holding(name: PreparedName, content: Content, aliases: readonly XmlName[] = []): ElementSlot {
    requireStableName(this.plan, name.local);
    const declares = this.conventions.contracts && content.kind !== 'text' && !isBuiltIn(content.type);
    return { kind: 'element', name, aliases, content, declares: declares ? content.type.namespace : undefined };
  }

  inside(name: XmlName, place: Place): Place {
    return place.unqualified && name.namespace === '' ? place : { ...place, ambient: name.namespace };
  }

  content(node: Node, place: Place): Content {
    const type = this.typeName(node, place);
    const part = (local: string): PreparedName => named(local, type);
    const { contracts } = this.conventions;
    switch (node.kind) {
      case 'scalar':
        if (node.name !== 'dateTimeOffset' || !contracts) return this.text(node, place);
        return { kind: 'offset', node, type, instant: part('DateTime'), minutes: part('OffsetMinutes') };
      case 'enum':
        return this.text(node, place);
      case 'list': {
        if (node.collection !== 'stack' || !contracts) return this.list(node, place);
        const items = this.list({ ...node, collection: 'list', options: {} }, place);
        return {
          kind: 'stack',
          node,
          type,
          items,
          base64: node.item.kind === 'scalar' && node.item.name === 'uint8' && !node.item.nullable,
          array: part('_array'),
          size: part('_size'),
          version: part('_version'),
        };
      }
      case 'map':
        return this.map(node, place);
      case 'tuple': {
        const items = node.items.map((item, i) => ({
          slot: this.element(part(`Item${i + 1}`), item, { where: place.where, ambient: place.ambient }),
          omitsNull: this.omitsNull(item),
        }));
        return { kind: 'tuple', node, type, items };
      }
      case 'object':
        return {
          kind: 'object',
          node,
          type,
          shape: this.objects.of(node.hierarchy, place.ambient),
          get implied() {
            return node.hierarchy.own;
          },
        };
      case 'union':
        return this.union(node, place);
      case 'dynamic':
        return { kind: 'dynamic', node, type, anyType: this.optionsOf(node, place).dataType === 'anyType' };
    }
  }

  text(node: ScalarNode | EnumNode, place: Place): TextContent {
    const options = this.optionsOf(node, place);
    const { dataType, cdata = false } = options;
    if (dataType !== undefined && !(node.kind === 'scalar' && DATA_TYPES[dataType]?.includes(node.name))) {
      this.plan.fault(`${place.where}: the dataType ${dataType} does not suit its type`);
    }
    const usual = node.kind === 'scalar' ? scalarForm(node, dataType) : enumForm(node, !this.conventions.contracts);
    return {
      kind: 'text',
      node,
      type: this.typeName(node, place),
      form: constrained(usual, node, options),
      cdata,
      options,
    };
  }

  /** `item` says how the items are named where no option does. */
  list(node: ListNode, place: Place, item?: (place: Place) => Slot): ListContent {
    const { item: name, elements, cdata, dataType, pattern, empty, preserveSpace } = this.optionsOf(node, place);
    const type = this.typeName(node, place);
    const inner = {
      ...place,
      ambient: type.namespace,
      options: definedOf({ cdata, dataType, pattern, empty, preserveSpace }),
    };
    const namespace = place.unqualified ? '' : type.namespace;
    const choice = elements ?? this.optionsOf(node.item, inner).elements;
    const slotOf = (): Slot => {
      if (choice) return choiceSlot(this, node.item, inner, named(name, { local: '_', namespace }).namespace, choice);
      if (item !== undefined && name === undefined) return item(inner);
      const [usual, ...bases] = withBases(node.item).map((view) => this.elementName(view, inner, namespace));
      const [element, aliases] = [named(name, usual!), name === undefined ? bases : []];
      // XmlSerializer keeps the items of inner lists in the namespace of the outermost one.
      return node.item.kind === 'list'
        ? this.holding(element, this.content(node.item, inner), aliases)
        : this.element(element, node.item, inner, aliases);
    };
    return { kind: 'list', node, type, item: slotOf() };
  }

  /** The element of a value that is named for its type. */
  elementName(node: Node, place: Place, namespace: string): PreparedName {
    return named(this.namingOf(node).element, { local: this.typeName(node, place).local, namespace });
  }

  typeName(node: Node, place: Place): PreparedName {
    const name = this.conventions.typeName(node, place.ambient);
    return named(node.kind === 'scalar' ? (this.optionsOf(node, place).dataType ?? node.scalar.iso) : undefined, name);
  }

  namingOf(node: Node): XmlNamingOptions {
    const { optionsOf } = this.conventions;
    return {
      ...(node.kind === 'object' ? optionsOf(node.hierarchy.declared.options) : {}),
      ...optionsOf(node.options),
    };
  }

  optionsOf(node: Node, place: Place): XmlContentOptions {
    return { ...this.conventions.optionsOf(node.options), ...place.options };
  }

  /** XmlSerializer reads `xsi:nil` as null only for a `Nullable<T>`, and leaves other nulls out. */
  omitsNull(node: Node): boolean {
    return this.options.nulls === 'omit' && !isValueType(node);
  }

  private map(node: MapNode, place: Place): Content {
    const { item, key = 'Key', value = 'Value', keyed, cdata, dataType, preserveSpace } = this.optionsOf(node, place);
    const type = this.typeName(node, place);
    const namespace = place.unqualified ? '' : type.namespace;
    const [usual, ...bases] = withBases(node).map((view) => ({ local: this.conventions.entryName(view), namespace }));
    const entry = named(item, usual!);
    const inner = { ...this.inside(entry, place), options: definedOf({ cdata, dataType, preserveSpace }) };
    const keys = { ...inner, options: {} };
    if (keyed) {
      const { form } = this.text(node.keys, keys);
      return {
        kind: 'keyed',
        node,
        type,
        namespace: entry.namespace,
        key: form,
        value: this.content(node.values, inner),
      };
    }
    requireStableName(this.plan, entry.local);
    return {
      kind: 'map',
      node,
      type,
      entry,
      entryAliases: item === undefined ? bases : [],
      key: this.element(named(key, entry), node.keys, keys),
      value: this.element(named(value, entry), node.values, inner),
      omitsNull: this.omitsNull(node.values),
    };
  }

  private union(node: UnionNode, { where }: Place): UnionContent {
    // To XmlSerializer these are included types, which take no namespace from their place.
    const place = { where, ambient: this.conventions.namespace };
    const taken = new Set<string>();
    const branches = node.branches.map(({ id, node: branch }) => {
      let content = this.content(branch, place);
      let types: XmlName[] = [content.type];
      if (content.kind === 'object') {
        const shape = this.objects.of(content.node.hierarchy, place.ambient, 'typed');
        content = { ...content, shape, implied: undefined };
        types = shape.hierarchy.layouts.map((layout) => shape.nameOf(layout.type));
      }
      for (const { local } of types) requireStableName(this.plan, local);
      const clashes = types.some((type) => taken.has(keyOf(type)));
      if (!clashes) for (const type of types) taken.add(keyOf(type));
      return { content, types, as: clashes ? String(id) : undefined };
    });
    return { kind: 'union', node, type: this.typeName(node, place), branches };
  }
}

/** The node, then the same with each base class in place of its class: what was stored as a base can be read as a subtype. */
export function withBases<N extends Node>(node: N): N[] {
  switch (node.kind) {
    case 'object':
      return [
        node,
        ...node.hierarchy.bases.map((declared) => ({ ...node, hierarchy: { ...node.hierarchy, declared } })),
      ];
    case 'list':
      return withBases(node.item).map((item) => ({ ...node, item }));
    case 'map':
      return withBases(node.values).map((values) => ({ ...node, values }));
    default:
      return [node];
  }
}

function definedOf(options: Record<string, unknown>): XmlContentOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
