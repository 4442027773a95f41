import { PolywireError } from '../errors/error.js';
import { describe, wrongType } from '../errors/wording.js';
import { checkOptions } from '../model/arguments.js';
import type { Override } from '../model/define.js';
import { descriptorOf, isType } from '../model/descriptors.js';
import type { FormatOptionTables } from '../model/option-tables.js';
import { t } from '../model/t.js';
import type { Class, Descriptor, EnumDescriptor, TypeLike } from '../model/type.js';
import { keyOf } from '../plan/keys.js';
import type { EnumNode, Hierarchy, Node, NodeBase, Plan, ScalarNode } from '../plan/nodes.js';
import { type FineScalarName, fineScalars, scalars } from '../values/scalars.js';
import { Catalog } from './catalog.js';
import { conversionOf, converted, nullable, separatedConversion } from './conversions.js';
import { constantsOf, enumNode } from './enums.js';
import { HierarchyBuilder } from './hierarchy.js';
import { annotator, fingerprintOf, serialOf } from './identity.js';
import type { Collected } from './members.js';
import { varied } from './overlay.js';
import { pairsConversion } from './tuple-keys.js';
import { unionNode } from './unions.js';

/** Where a type is used. */
export interface Scope {
  /** For messages: `Order.lines`. */
  readonly where: string;
  /** What `t.param` stands for. */
  readonly typeArguments: readonly Node[];
}

/** Reduces the types of a model to nodes, for one codec. */
export class Resolver {
  readonly catalog: Catalog = new Catalog(this);
  readonly collected: Map<string, Collected> = new Map();
  readonly hierarchies: HierarchyBuilder = new HierarchyBuilder(this);
  readonly annotate: (options: object) => string = annotator();
  /** The lazy types and replacements being resolved. Members are resolved later, so meeting one again is a loop. */
  private readonly open = new Set<unknown>();

  /** What each subclass would otherwise work out again for an inherited field, by its place. */
  private readonly members = new Map<string, { type: TypeLike; node: Node }>();
  private readonly checked = new Map<string, unknown>();

  /** Checks that need every hierarchy to be filled. */
  readonly lastChecks: (() => void)[] = [];

  constructor(
    readonly plan: Plan,
    private readonly tables?: FormatOptionTables,
  ) {}

  root(type: TypeLike): Node {
    for (const { type: target, options } of this.plan.options.overrides ?? []) {
      if (options.as === undefined && this.catalog.definitionOf(target) === undefined) {
        this.plan.fault('overrides: without "as", an override needs a class with a model, a struct or an interface');
      }
    }
    const node = this.value(type, { where: 'The root', typeArguments: [] });
    this.hierarchies.finish();
    return node;
  }

  /** A type in a place where it cannot be missing. */
  value(type: TypeLike, scope: Scope): Node {
    const node = this.resolve(type, scope);
    if (node.optional) this.plan.fault(`${scope.where}: only a member can be optional. Use t.nullable`);
    return node;
  }

  /** The type of a field of the level with this key. */
  member(level: string, type: TypeLike, scope: Scope): Node {
    const place = level + scope.where;
    const known = this.members.get(place);
    if (known !== undefined && known.type === type) return known.node;
    const node = this.resolve(type, scope);
    this.members.set(place, { type, node });
    return node;
  }

  resolve(type: TypeLike, scope: Scope): Node {
    if (!isType(type)) {
      return this.refuse(
        scope,
        `${describe(type)} is not a type. Types come from t; a class that is defined later needs t.lazy`,
      );
    }
    const replacement = this.replacementOf(type);
    if (replacement !== undefined && !this.open.has(replacement)) {
      const node = this.opening(replacement, () => this.resolve(replacement, scope));
      return typeof type === 'function'
        ? guardedBy(type, node, this.catalog.definitionOf(type)?.options.abstract === true)
        : node;
    }
    return typeof type === 'function' ? this.object(type, scope) : this.described(type as Descriptor, scope);
  }

  /** Checks what a field, a model or a type says to this codec's format. */
  checkFormatOptions(where: string, place: 'field' | 'model' | 'type', options: object): void {
    const own: unknown = this.tables && Reflect.get(options, this.tables.key);
    if (own === undefined || this.checked.get(place + where) === own) return;
    this.checked.set(place + where, own);
    try {
      checkOptions(`${this.tables!.key} on a ${place}`, own, this.tables![place], 'invalid-model', () => false);
    } catch (error) {
      this.plan.fault(`${where}: ${(error as PolywireError).reason}`);
    }
  }

  /** The type that `as` stores this one as. */
  replacementOf(type: TypeLike): TypeLike | undefined {
    const name = (type: TypeLike): unknown =>
      descriptorOf(type)?.kind === 'scalar' ? (type as { name: string }).name : type;
    const applies = (override: Override): boolean =>
      override.options.as !== undefined && name(override.type) === name(type);
    const declared = this.catalog.definitionOf(type)?.options;
    return this.plan.options.overrides?.findLast(applies)?.options.as ?? (declared && varied(declared, this.plan).as);
  }

  private described(type: Descriptor, scope: Scope): Node {
    switch (type.kind) {
      case 'scalar':
        return this.scalar(type.name, type.fine);
      case 'dynamic':
        return { ...this.base('dynamic'), kind: 'dynamic', nullable: true, holdsNull: true };
      case 'enum':
        return this.enumeration({ ...type, options: varied(type.options, this.plan) }, scope);
      case 'list': {
        const item = this.value(type.item, scope);
        return { ...this.base(`[${keyOf(item)}]`), kind: 'list', item, collection: type.collection };
      }
      case 'separated': {
        const item = this.simple(type.item, scope, 'the items of a separated list');
        if (type.separator === '') return this.refuse(scope, 'a separator cannot be empty');
        return converted(
          this.scalar('string'),
          separatedConversion(item, type.separator),
          item.key + JSON.stringify(type.separator),
        );
      }
      case 'map': {
        const key = type.key as Descriptor;
        if (key?.kind === 'tuple') {
          const parts = key.items.map((part) => this.simple(part, scope, 'the parts of a key'));
          const pair = { kind: 'tuple', items: [key, type.value] } as const;
          return converted(
            this.described({ kind: 'list', item: pair, collection: 'list' }, scope),
            pairsConversion(parts),
            'pairs',
          );
        }
        const keys = this.simple(type.key, scope, 'the keys of a map');
        const values = this.value(type.value, scope);
        return { ...this.base(`{${keys.key}:${keyOf(values)}}`), kind: 'map', keys, values };
      }
      case 'tuple': {
        const items = type.items.map((item) => this.value(item, scope));
        return { ...this.base(`(${items.map(keyOf)})`), kind: 'tuple', items };
      }
      case 'union':
        return unionNode(this, type, scope);
      case 'nullable':
        return nullable(this.resolve(type.type, scope));
      case 'optional':
        return { ...this.resolve(type.type, scope), optional: true };
      case 'annotated': {
        this.checkFormatOptions(scope.where, 'type', type.options);
        const node = this.resolve(type.type, scope);
        return { ...node, key: node.key + this.annotate(type.options), options: { ...node.options, ...type.options } };
      }
      case 'converted': {
        const stored = this.value(type.type, scope);
        return converted(stored, conversionOf(type.converter, stored), `as${serialOf(type.converter)}`);
      }
      case 'lazy':
        if (this.open.has(type))
          return this.refuse(scope, 'a type can contain itself only through a class or a struct');
        return this.opening(type, () => this.resolve(type.get(), scope));
      case 'param':
        return (
          scope.typeArguments[type.index] ?? this.refuse(scope, `type argument ${type.index} is missing. Use t.generic`)
        );
      case 'asDeclared':
        return this.object(type.type, scope, true);
      default:
        return this.object(type, scope);
    }
  }

  private enumeration(type: EnumDescriptor, scope: Scope): Node {
    this.checkFormatOptions(scope.where, 'type', type.options);
    const wide = constantsOf(type.source).some(([, value]) => typeof value === 'bigint');
    const integer = (type.options.type ?? (wide ? t.int64 : t.int32)) as Descriptor;
    if (integer.kind !== 'scalar' || !/^u?int/.test(integer.name))
      return this.refuse(scope, 'an enum needs an integer type');
    const source = Array.isArray(type.source) ? JSON.stringify(type.source) : serialOf(type.source);
    return enumNode(
      this.base(`${type.flags ? 'flags' : 'enum'}${source}${fingerprintOf(type.options)}`),
      type,
      this.scalar(integer.name),
    );
  }

  private object(type: TypeLike, scope: Scope, asDeclared = false): Node {
    const instance = this.catalog.instanceOf(type, scope);
    if (instance !== undefined) return this.objectNode(this.hierarchies.declared(instance, asDeclared));
    const name = typeof type === 'function' ? type.name : 'the type';
    const remedy = BUILT_IN.has(type) ? `Use ${BUILT_IN.get(type)}` : 'Add @model() to the class, or call define';
    return this.refuse(scope, `${name} has no model. ${remedy}`);
  }

  private simple(type: TypeLike, scope: Scope, what: string): ScalarNode | EnumNode {
    const node = this.value(type, scope);
    if ((node.kind === 'scalar' || node.kind === 'enum') && !node.nullable) return node;
    return this.refuse(scope, `${what} must be stored as a scalar or an enum, and cannot be null`);
  }

  objectNode(hierarchy: Hierarchy): Node {
    return { ...this.base(hierarchy.key), kind: 'object', hierarchy };
  }

  scalar(name: ScalarNode['name'], fine?: FineScalarName): ScalarNode {
    const scalar = fine ? fineScalars[fine] : scalars[name];
    return { ...this.base(fine ?? name), kind: 'scalar', name, scalar };
  }

  base(key: string): NodeBase {
    return { plan: this.plan, key, nullable: false, holdsNull: false, optional: false, options: {} };
  }

  private opening(type: unknown, resolve: () => Node): Node {
    this.open.add(type);
    const node = resolve();
    this.open.delete(type);
    return node;
  }

  /** Reports a fault, and returns a stand-in so that the search for further faults goes on. */
  refuse(scope: Scope, message: string): ScalarNode {
    this.plan.fault(`${scope.where}: ${message}`);
    return this.scalar('string');
  }
}

/** A class that is stored as another type. A subclass would come back as the class, unless the converter knows better. */
function guardedBy(type: Class, node: Node, abstract: boolean): Node {
  if (!node.conversion || node.conversion.is) return node;
  const is = (value: unknown): boolean => value instanceof type;
  const encode = (value: unknown): unknown => {
    if (!is(value)) throw wrongType(`an instance of ${type.name}`, describe(value));
    if (abstract || Object.getPrototypeOf(value) === type.prototype) return value;
    const remedy = 'If the converter handles subclasses, add an "is" function to it';
    throw new PolywireError(
      'unknown-subtype',
      `Converted as ${type.name}, ${describe(value)} would lose its class. ${remedy}`,
    );
  };
  return converted(node, { is, encode, decode: (value) => value }, 'class');
}

/** What people write out of habit, and the type that they mean. */
const BUILT_IN: ReadonlyMap<unknown, string> = new Map<unknown, string>([
  [String, 't.string'],
  [Number, 't.float64 or t.int32'],
  [Boolean, 't.boolean'],
  [BigInt, 't.int64'],
  [Date, 't.date'],
  [Array, 't.list'],
]);
