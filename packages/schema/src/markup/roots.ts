import type { Builder } from '../draft/builder.js';
import { type ElementUse, nameOption } from './fields.js';

/** Makes an element the root of its class, or of an alias if the type is no class or has a root. Gives that name. */
export function declareRoot(builder: Builder, element: Omit<ElementUse, 'nillable'>, wanted = element.name): string {
  const { type, doc } = element;
  const root = nameOption(element, '');
  if (type.kind === 'class' && type.options.xml?.root === undefined) {
    type.options = { ...type.options, xml: { ...type.options.xml, root } };
    return type.name;
  }
  const name = builder.names.claim(wanted, `${wanted} element`);
  const annotated = type.kind === 'list' || type.kind === 'annotate' ? type : { kind: 'annotate' as const, of: type };
  const options = { xml: { root, ...('options' in annotated ? annotated.options?.xml : {}) } };
  return builder.add({ kind: 'alias', name, doc, type: { ...annotated, options } }).name;
}
