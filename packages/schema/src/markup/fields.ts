import type { XmlFieldOptions, XmlName, XmlTypeOptions } from '@polywire/xml';
import type { FieldPlan } from '../draft/builder.js';
import { DYNAMIC, nullable, optional, STRING, type TypeDraft } from '../draft/draft.js';
import type { QName } from './tree.js';

// The members that XML content becomes, whether a schema declares it or samples show it.

/** An element, with the type of its content. */
export interface ElementUse extends QName {
  readonly type: TypeDraft;
  readonly nillable: boolean;
  /** The target namespace of the schema that declares it. */
  readonly origin?: string;
  readonly doc?: string | undefined;
}

export interface Occurs {
  readonly required: boolean;
  readonly repeats: boolean;
}

/** `home` is the namespace that the name has if none is given. */
export function nameOption({ name, namespace }: QName, home: string): XmlName {
  return namespace === home ? name : { name, namespace };
}

/** A member for one element, or for a list of them, in a class of the namespace `home`. */
export function elementField(element: ElementUse, occurs: Occurs, home: string): FieldPlan {
  const { name, namespace, nillable, doc } = element;
  const names = { name, ...(namespace === home ? {} : { namespace }) };
  const writesNil = element.type.kind === 'dynamic' || nillable;
  const xml = { ...names, ...(writesNil && !occurs.repeats ? { nillable: true } : {}) };
  return { key: name, doc, ...occurring(nullable(element.type, nillable), occurs, xml) };
}

export function occurring(
  type: TypeDraft,
  { required, repeats }: Occurs,
  xml: XmlFieldOptions,
): Pick<FieldPlan, 'type' | 'options' | 'initial'> {
  if (!repeats) return { type: optional(type, !required), options: { xml } };
  return {
    type: { kind: 'list', of: type },
    options: { ...(required ? { required } : {}), xml: xml.text || xml.any ? xml : { ...xml, wrapper: false } },
    initial: [],
  };
}

/** The type of an element that holds nothing but a list of other elements. */
export function wrappedList(item: ElementUse, home: string): TypeDraft {
  const of = nullable(withItemNamespace(item), item.nillable);
  return { kind: 'list', of, options: { xml: { item: nameOption(item, home) } } };
}

/** The items of an inner list would take the namespace of the outermost one, and not that of their own element. */
function withItemNamespace({ type, namespace }: ElementUse): TypeDraft {
  const name = type.kind === 'list' && type.options?.xml?.item;
  if (typeof name !== 'string' || type.kind !== 'list') return type;
  return { ...type, options: { xml: { item: { name, namespace } } } };
}

export function attributeField({ name, namespace }: QName, type: TypeDraft, required: boolean): FieldPlan {
  const xml = { attribute: true, name, ...(namespace === '' ? {} : { namespace }) };
  return { key: name, type: optional(inline(type), !required), options: { xml } };
}

export function textField(type: TypeDraft): FieldPlan {
  return { key: 'value', type: inline(type), options: { xml: { text: true } } };
}

/** The elements that no other member takes. With `mixed`, the text between them too. */
export function anyElementsField(doc?: string, mixed = false): FieldPlan {
  const occurs = { required: false, repeats: true };
  return mixed
    ? { key: 'content', doc, ...occurring(DYNAMIC, occurs, { any: true, text: true }) }
    : { key: 'any', doc, ...occurring({ kind: 'xmlElement' }, occurs, { any: true }) };
}

export function anyAttributesField(): FieldPlan {
  const type = { kind: 'map', key: STRING, of: STRING } as const;
  return { key: 'anyAttributes', type, options: { xml: { attribute: true, any: true } }, initial: new Map() };
}

/** What a document says about an element beyond the values of its members. */
export function detailsField(): FieldPlan {
  return { key: 'xmlDetails', type: optional({ kind: 'record', of: STRING }), options: { xml: { details: true } } };
}

export function withXml(type: TypeDraft, xml: XmlTypeOptions): TypeDraft {
  const [of, options] = type.kind === 'annotate' ? [type.of, type.options] : [type];
  return { kind: 'annotate', of, options: { ...options, xml: { ...options?.xml, ...xml } } };
}

/** In an attribute or as text, XML spells a list with spaces, so other formats can have a real one. */
function inline(type: TypeDraft): TypeDraft {
  if (type.kind === 'annotate') return { ...type, of: inline(type.of) };
  return type.kind === 'separated' ? { kind: 'list', of: type.of } : type;
}
