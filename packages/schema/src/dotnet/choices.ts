import { type TypeDraft, unwrapped } from '../draft/draft.js';
import { quoted } from '../typescript/layout.js';
import type { Shape } from './description.js';
import { fromLibrary } from './library.js';

/** XML elements of which any may stand in one place. Where a value does not tell its element, it carries the name. */
export function choiceOf({ kind, parts = [] }: Shape, types: readonly TypeDraft[]): TypeDraft {
  const isPlain =
    kind === 'choice' &&
    new Set(types.map(familyOf)).size === types.length &&
    !types.some((type) => type.kind === 'dynamic');
  const elements = parts.flatMap(({ element }, index) => (element ? [[keyOf(types[index]!), element] as const] : []));
  const branches = types.map((type, index): TypeDraft => {
    const { element } = parts[index]!;
    if (isPlain || element === undefined) return type;
    const name = typeof element === 'string' ? element : element.name;
    const staticType = (value: string): string => `{ name: ${quoted(name)}; value: ${value} }`;
    return {
      kind: 'annotate',
      of: fromLibrary('choice', { of: type, arguments: [name], staticType }),
      options: { xml: { element } },
    };
  });
  const union: TypeDraft = { kind: 'union', types: branches, options: { discriminator: '$type' } };
  return { kind: 'annotate', of: union, options: { xml: { elements: isPlain ? Object.fromEntries(elements) : true } } };
}

/** Its key in a table of `elements`. */
function keyOf(declared: TypeDraft): string {
  const type = unwrapped(declared);
  return 'name' in type ? type.name : 'list';
}

/** The same for types whose values look alike in JavaScript. */
function familyOf(declared: TypeDraft): string {
  const { kind } = unwrapped(declared);
  const key = keyOf(declared);
  if (kind === 'enum' || (kind === 'scalar' && /int|float/.test(key))) return 'number';
  return kind === 'scalar' && /char|guid/.test(key) ? 'string' : key;
}
