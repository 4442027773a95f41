import { keptStore } from '../../call/kept.js';
import { createSelector, type Select } from '../../choice/select.js';
import type { Hierarchy } from '../../plan/nodes.js';
import { type Bind, binder, generate, generates } from '../code/generate.js';

/** Beyond this, a lookup is faster than a row of comparisons. */
const MOST_COMPARED = 16;

const selectors = new WeakMap<Hierarchy, Select>();

/** Creates a function that finds an object's layout. It throws for a class that the codec does not know. */
export function layoutSelector(hierarchy: Hierarchy): Select {
  let select = selectors.get(hierarchy);
  if (select === undefined) selectors.set(hierarchy, (select = withShortCuts(hierarchy, createSelector(hierarchy))));
  return select;
}

/** Source that tests the prototype of `object`. After a look at any property, the engine knows that without a call. */
export function hasPrototype(prototype: object | undefined, name: string, bind: Bind): string {
  const Class = bind(`${name}Class`, prototype?.constructor);
  return `object.constructor === ${Class} && Object.getPrototypeOf(object) === ${bind(name, prototype)}`;
}

function withShortCuts({ layouts, plan }: Hierarchy, select: Select): Select {
  const prototypes = layouts.map(({ recipe }) => recipe.class?.prototype as object | undefined);
  if (layouts.length < 2 || layouts.length > MOST_COMPARED || !generates(plan.options)) return select;
  const bindings = { select, keptStore };
  const bind = binder(bindings);
  const cases = prototypes.map((prototype, i) => {
    // A generic class may be here with several sets of arguments.
    if (!prototype || prototypes.indexOf(prototype) !== prototypes.lastIndexOf(prototype)) return '';
    const test = hasPrototype(prototype, `prototype${i}`, bind);
    return `case prototype${i}Class: if (${test}) return ${bind(`layout${i}`, layouts[i])}; break;`;
  });
  return generate(
    bindings,
    `function selectLayout(object, output) {
      if (!keptStore.used) switch (object.constructor) { ${cases.join('\n')} }
      return select(object, output);
    }`,
  );
}
