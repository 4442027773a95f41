import type { Draft, Feature } from '../draft/draft.js';
import { nullable, scalar, type Shape } from '../draft/shape.js';
import type { Source } from '../draft/source.js';
import { type, wrapper } from './define.js';

/** A class that holds one value, and the converter that stores that value alone. */
function boxed(
  inner: Shape,
  draft: Draft,
  typeOf = (_box: Source, converter: Source): Source => draft.name(converter),
): Shape {
  const box = `Box${draft.nextId()}`;
  draft.statements.push(`class ${box} { constructor(held) { this.held = held; } }`);
  const functions = `encode: (box) => box.held, decode: (held) => new ${box}(held), is: (value) => value instanceof ${box}`;
  const type = typeOf(box, `t.convert(${inner.type}, { ${functions} })`);
  const kind = inner.kind === 'scalar' ? 'scalar' : 'other';
  return { type, kind, nullable: inner.nullable, value: (sampler) => `new ${box}(${inner.value(sampler)})` };
}

export const converterFeatures: Feature[] = [
  wrapper('converter', (inner, draft) => boxed(inner, draft)),
  wrapper('converter from null', (inner, draft) => boxed(nullable(inner), draft)),
  wrapper('converter to null', (inner, draft) => {
    const functions =
      'encode: (value) => (value === null ? [] : [value]), decode: (list) => (list.length ? list[0] : null)';
    return {
      ...nullable(inner),
      kind: 'other',
      type: draft.name(`t.convert(t.list(${inner.type}), { ${functions} })`),
    };
  }),
  wrapper('class stored as', (inner, draft) =>
    boxed(inner, draft, (box, converter) => {
      draft.statements.push(`define(${box}, { as: ${converter} });`);
      return box;
    }),
  ),
  wrapper('override stored as', (inner, draft) =>
    boxed(inner, draft, (box, converter) => {
      draft.statements.push(`define(${box}, {});`);
      draft.route.common.push(`override(${box}, { as: ${converter} })`);
      return box;
    }),
  ),
  type('reference by key', (draft) => {
    const table = draft.name('[{ at: 0 }, { at: 1 }]');
    return scalar(
      draft.name(`t.reference(t.int32, { key: (row) => row.at, resolve: (at) => ${table}[at] })`),
      `${table}[0]`,
      `${table}[1]`,
    );
  }),
  wrapper('lazy', (inner) => ({ ...inner, type: `t.lazy(() => ${inner.type})` })),
];
