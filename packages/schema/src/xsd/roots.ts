import { Builder } from '../draft/builder.js';
import type { Draft } from '../draft/draft.js';
import type { ReadFile } from '../files.js';
import { declareRoot } from '../markup/roots.js';
import type { Element } from '../markup/tree.js';
import { Types } from './complex-types.js';
import { Schemas } from './schemas.js';
import { isDotnetList } from './type-namer.js';

/**
 * Reads an XML Schema, with the local files that it includes and imports. Give several paths where imports have no
 * `schemaLocation`, or have a URL.
 */
export function fromXsd(path: string | readonly string[], readFile: ReadFile): Draft {
  const schemas = new Schemas([path].flat(), readFile);
  const builder = new Builder();
  const types = new Types(schemas, builder);
  for (const node of schemas.own.filter(({ name }) => name.endsWith('Type'))) {
    if (!isDotnetList(node) || types.itemOf(node) === undefined) types.of(node);
  }

  // An element that no other one holds is there to be a root.
  const isHeld = (element: Element): boolean =>
    element.attributes.has('substitutionGroup') || schemas.referencesTo(element, 'ref').length > 0;
  const roots = schemas.own
    .filter((node) => node.name === 'element' && !node.flag('abstract'))
    .sort((a, b) => Number(isHeld(a)) - Number(isHeld(b)))
    .map((element) => ({ element, use: types.element(element, isDotnetList) }))
    .filter(({ element, use }) => use.type.kind === 'class' || use.type.kind === 'list' || !isHeld(element))
    .map(({ use }) => declareRoot(builder, use));
  return builder.finish(roots);
}
