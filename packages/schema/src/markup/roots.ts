import type { Builder } from '../draft/builder.js';
import { nullable, type TypeDraft } from '../draft/draft.js';
import { type ElementUse, nameOption, textField, withXml } from './fields.js';

type Root = Omit<ElementUse, 'nillable'>;

/** Makes an element the root of its class, or of an alias if the type is no class or has a root. Gives that name. */
export function declareRoot(builder: Builder, element: Root, wanted = element.name): string {
  const { type } = element;
  if (type.kind !== 'class' || type.options.xml?.root !== undefined) return declareAlias(builder, element, wanted);
  type.options = { ...type.options, xml: { ...type.options.xml, root: nameOption(element, '') } };
  return type.name;
}

export function declareAlias(builder: Builder, element: Root, wanted = element.name): string {
  const { type, doc, origin: namespace } = element;
  const root = nameOption(element, '');
  const name = builder.names.claim(wanted, `${wanted} element`);
  const rooted =
    type.kind === 'list' ? { ...type, options: { xml: { root, ...type.options?.xml } } } : withXml(type, { root });
  return builder.add({ kind: 'alias', name, doc, namespace, type: rooted }).name;
}

/** A root for an element of a simple type: its value, or a class that holds the value where the element has details. */
export function declareDocument(builder: Builder, element: ElementUse): string {
  const { type, nillable, origin: namespace } = element;
  const name = builder.names.claim(`${element.name} with details`);
  const text = textField(type);
  const holder = builder.addClass({ name, namespace, options: {} }, () => [
    { ...text, type: nullable(text.type, nillable) },
  ]);
  const union: TypeDraft = { kind: 'union', types: [type, holder], options: { ids: [1, 2] } };
  return declareAlias(
    builder,
    { ...element, type: withXml(nullable(union, nillable), { details: true }) },
    `${element.name} document`,
  );
}
