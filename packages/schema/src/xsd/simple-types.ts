import { PolywireError, t } from '@polywire/core';
import { quote } from '@polywire/core/adapter';
import { xml } from '@polywire/xml';
import { remember } from '../collections.js';
import type { Builder } from '../draft/builder.js';
import { type EnumDraft, makerOf, scalar, STRING, type TypeDraft, unwrapped } from '../draft/draft.js';
import { withXml } from '../markup/fields.js';
import { Element } from '../markup/tree.js';
import { INTEGER, QNAME } from './built-ins.js';
import { documentationOf } from './documentation.js';
import { CycleGuard, required } from './grammar.js';
import type { Schemas } from './schemas.js';
import type { TypeNamer } from './type-namer.js';

type Constants = EnumDraft['constants'];

/** A simple type before it is declared, so that the enums inside a union need not be. */
type Simple = TypeDraft | { readonly kind: 'constants'; readonly constants: Constants; readonly from: Element };

export class SimpleTypes {
  private readonly enums = new Map<Element, EnumDraft>();
  private readonly guard = new CycleGuard();

  constructor(
    private readonly schemas: Schemas,
    private readonly builder: Builder,
    private readonly namer: TypeNamer,
  ) {}

  of(type: TypeDraft | Element): TypeDraft {
    const draft = this.declared(this.read(type));
    const item = draft.kind === 'separated' ? draft.of : unwrapped(draft);
    if (item.kind !== 'scalar') return draft;
    const origins = this.originsOf(type);
    if (item.name === 'string') return origins.includes(QNAME) ? withXml(draft, { dataType: 'QName' }) : draft;
    const facets = origins.map(
      (origin) => (origin instanceof Element && origin.first('restriction')?.all('pattern')) || [],
    );
    const patterns = facets.find(({ length }) => length > 0)?.map(({ attributes }) => attributes.get('value'));
    return patterns ? withXml(draft, { pattern: patterns.join('|') }) : draft;
  }

  /** A type and all that it is made from, the nearest first. */
  private originsOf(type: TypeDraft | Element): (TypeDraft | Element)[] {
    if (!(type instanceof Element)) return [type];
    return [type, ...this.partsOf(type.first('restriction', 'list', 'union')!).flatMap((part) => this.originsOf(part))];
  }

  /** The base of a restriction, the item of a list, or the members of a union. */
  private partsOf(how: Element): (TypeDraft | Element)[] {
    if (how.name === 'union') {
      const names = how.get('memberTypes')?.match(/\S+/g) ?? [];
      return [...names.map((name) => this.schemas.findType(how, name)), ...how.all('simpleType')];
    }
    const attribute = how.name === 'list' ? 'itemType' : 'base';
    return [this.within(how, attribute) ?? this.schemas.findType(how, required(how, attribute))];
  }

  /** The type that a node names in an attribute, or holds as a child. */
  within(node: Element, attribute: string): TypeDraft | Element | undefined {
    const name = node.get(attribute);
    return name === undefined ? node.first('simpleType', 'complexType') : this.schemas.findType(node, name);
  }

  private read(type: TypeDraft | Element): Simple {
    if (!(type instanceof Element)) return type.kind === 'dynamic' ? STRING : type;
    const how = type.first('restriction', 'list', 'union');
    if (type.name !== 'simpleType' || how === undefined) {
      throw type.fault(`Expected a simple type with a restriction, a list or a union, found this xs:${type.name}`);
    }
    return this.guard.within(type, () => {
      if (how.name === 'union') return this.union(how);
      const inner = this.read(this.partsOf(how)[0]!);
      return how.name === 'list' ? listOf(this.declared(inner)) : restricted(inner, how);
    });
  }

  /** Text has no mark for the member type, so only a string is sure to give it back. */
  private union(union: Element): Simple {
    const members = this.partsOf(union).map((member) => this.read(member));
    if (members.length === 0 || !members.every((member) => member.kind === 'constants')) return STRING;
    return { kind: 'constants', constants: members.flatMap(({ constants }) => constants), from: union.parent! };
  }

  private declared(simple: Simple): TypeDraft {
    if (simple.kind !== 'constants') return simple;
    return remember(this.enums, simple.from, () => {
      const constants = [...new Map(simple.constants.map((constant) => [constant.name, constant])).values()];
      const name = this.namer.nameOf(simple.from);
      const notes = constants.flatMap((constant) => (constant.doc ? [`"${constant.name}": ${constant.doc}`] : []));
      const doc = [documentationOf(simple.from) ?? '', ...notes].join('\n\n');
      const ids = Object.fromEntries(constants.map((constant, index) => [constant.name, index]));
      return this.builder.add({
        kind: 'enum',
        name,
        doc,
        namespace: this.schemas.targetOf(simple.from),
        constants,
        options: { name, ids },
      });
    });
  }
}

function restricted(base: Simple, restriction: Element): Simple {
  if (base === INTEGER) return boundedInteger(restriction);
  const values = restriction.all('enumeration');
  // The prefix of a QName is not part of its value.
  const isText =
    base.kind === 'constants' ||
    ((base === STRING || base === QNAME) && !/QName$|NOTATION$/.test(restriction.get('base') ?? ''));
  if (!isText || values.length === 0) return base;
  const constants = values.map((node) => ({ name: node.attributes.get('value') ?? '', doc: documentationOf(node) }));
  return { kind: 'constants', constants, from: restriction.parent! };
}

/** The smallest usual integer that the facets leave room in. */
function boundedInteger(restriction: Element): TypeDraft {
  const facets = (...names: string[]): number[] => restriction.all(...names).map((node) => Number(node.get('value')));
  const base = restriction.get('base')?.replace(/.*:/, '') ?? '';
  const [lower = /^(positive|nonNegative)Integer$/.test(base) ? 0 : Infinity] = facets('minInclusive', 'minExclusive');
  const [upper = /^(negative|nonPositive)Integer$/.test(base) ? 0 : Infinity] = facets('maxInclusive', 'maxExclusive');
  const [digits = Infinity] = facets('totalDigits');
  const listed = facets('enumeration');
  const limits = listed.length > 0 ? listed : [lower, upper];
  const size = Math.min(Math.max(...limits.map(Math.abs)), 10 ** digits);
  return size < 2 ** 31 ? scalar('int32') : size < 2 ** 63 ? scalar('int64') : INTEGER;
}

/** `t.separated` spells its items as all formats do, so those that XML spells otherwise stay text, as do days and times. */
function listOf(item: TypeDraft): TypeDraft {
  const isNeutral =
    item.kind === 'enum' ||
    (item.kind === 'scalar' && !/^(boolean|char|timeSpan|date|time)$/.test(item.iso ?? item.name));
  return { kind: 'separated', of: isNeutral ? item : STRING };
}

/** The type of an element that is read as its `default` where it is empty. An empty string is a value, and stays one. */
export function withEmptyValue(declaration: Element, type: TypeDraft): TypeDraft {
  const empty = declaration.attributes.get('default') ?? declaration.attributes.get('fixed');
  const stored = unwrapped(type);
  const needsText =
    stored.kind === 'enum'
      ? stored.constants.every(({ name }) => name !== '')
      : stored.kind === 'scalar' && stored.name !== 'string' && stored.name !== 'bytes';
  return empty && needsText ? withXml(type, { empty }) : type;
}

/** The value that the `default` or `fixed` of a declaration spells, if it has one and its type is simple. */
export function declaredValue(node: Element, type: TypeDraft): unknown {
  const text = node.attributes.get('default') ?? node.attributes.get('fixed');
  try {
    return text === undefined ? undefined : valueOf(text, type);
  } catch (error) {
    if (!(error instanceof PolywireError)) throw error;
    throw node.fault(`The value ${quote(text!)} is not valid for the type. ${error.reason}`);
  }
}

function valueOf(text: string, type: TypeDraft): unknown {
  const [inner, options] = type.kind === 'annotate' ? [type.of, type.options] : [type];
  if (inner.kind === 'separated') return (text.match(/\S+/g) ?? []).map((word) => valueOf(word, inner.of));
  if (inner.kind !== 'scalar' && inner.kind !== 'enum') return undefined;
  const stored = inner.kind === 'scalar' ? t[makerOf(inner)] : t.enum(inner.constants.map(({ name }) => name));
  const escaped = text.replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`);
  return xml(t.annotate(stored, options ?? {}), { root: 'value' }).decode(`<value>${escaped}</value>`);
}
