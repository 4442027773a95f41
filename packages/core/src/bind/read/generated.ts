import { countValues } from '../../call/progress.js';
import type { Input } from '../../call/session.js';
import { within } from '../../errors/path.js';
import type { Layout } from '../../plan/nodes.js';
import { type Bind, binder, generate } from '../code/generate.js';
import { END, type ExpectedMember, type LayoutReader, type PropertyWalk } from '../contract.js';
import { assign, isSimple, usualAbsenceOf } from './assemble.js';
import { duplicate, type ReadObject, shortCutsOf, type Step } from './steps.js';

/** The same as the loop in `compileLayoutReader`, unrolled. */
export function generateReader<I extends Input>(
  layout: Layout,
  finder: LayoutReader<I>,
  steps: readonly Step<I>[],
  parts: Record<'unknown' | 'interpreted' | 'assemble' | 'assembleAttached' | 'salvage', unknown>,
): ReadObject<I> {
  const { recipe } = layout;
  const bindings: Record<string, unknown> = {
    ...parts,
    within,
    countValues,
    duplicate,
    assign,
    Class: recipe.class,
    key: layout.valueKey,
    names: steps.map(({ name }) => name),
    open: finder.open,
    next: finder.next,
  };
  const bind = binder(bindings);
  const each = (line: (step: Step<I>, i: number) => string): string => steps.map(line).join('\n');

  const assignments = recipe.properties.map((property, i) => {
    const general = `assign(object, ${bind(`property${i}`, property)}, v${property.source}, input)`;
    if (!property.direct || property.options.computed) return `${general};`;
    const member = `object[${JSON.stringify(property.key)}]`;
    const absence = usualAbsenceOf(property);
    const guard = absence ? `if (${member} ${absence === 'optional' ? '!==' : '==='} undefined)` : '';
    return `if (v${property.source} !== undefined) ${member} = v${property.source}; else ${guard} ${general};`;
  });

  const slots = `[${steps.map((_, i) => `v${i}`)}]`;
  const settlement = ({ settle, decodesLater }: Step<I>, i: number): string =>
    settle
      ? `${decodesLater ? '' : `if (v${i} === undefined)`} v${i} = ${bind(`settle${i}`, settle)}(input, v${i}, state);`
      : '';

  return generate(
    bindings,
    `function read(input) {
      const progress = input.coreState;
      if (progress.into !== undefined || progress.streamed !== undefined) return interpreted(input);
      const state = open(input);
      input.enter();
      countValues(progress, ${steps.length});
      let object = ${recipe.create ? 'undefined' : recipe.class ? 'new Class()' : '{}'};
      if (progress.claim !== undefined) progress.claim(object, key);
      let ${steps.map((_, i) => `v${i}, `).join('')} kept, index, previous = -1, count = 0;
      const { depth } = progress;
      try {
      ${finder.properties ? propertyLoop(finder.properties, steps, bind) : ''}
      ${shortCuts(shortCutsOf(finder, steps), bind)}
      while (index !== ${END} && (index = next(input, state, previous, count++)) !== ${END}) {
        if (index < 0) { kept = unknown(input, kept, previous); continue; }
        try {
          switch (previous = index) {
            ${each(({ repeats, read }, i) => `case ${i}: ${repeats ? '' : `if (v${i} !== undefined) throw duplicate();`} v${i} = ${bind(`read${i}`, read)}(input, v${i}); break;`)}
          }
        } catch (error) { throw within(error, names[index]); }
      }
      ${each(settlement)}
      if (kept !== undefined) object = assembleAttached(object, ${slots}, input, { tag: undefined, members: kept });
      else { ${isSimple(recipe) ? assignments.join('\n') : `object = assemble(object, ${slots}, input);`} }
      } catch (error) { throw salvage(input, error, { state, depth, blank: object, slots: ${slots}, index, count }); }
      input.leave();
      return object;
    }`,
  );
}

function shortCuts<I>(expected: readonly ExpectedMember<I>[], bind: Bind): string {
  const lines = expected.map(
    ({ index: i, read }) =>
      `index = ${i}; if ((v${i} = ${bind(`expect${i}`, read)}(input)) !== undefined) { count++; previous = ${i}; }`,
  );
  return lines.length === 0
    ? ''
    : `try { ${lines.join('\n')} } catch (error) { count++; throw within(error, names[index]); }`;
}

/** Leaves `index` at `END` where it has read the whole object. */
function propertyLoop<I>(
  { objectOf, visit, close, skipped }: PropertyWalk<I>,
  steps: readonly Step<I>[],
  bind: Bind,
): string {
  bind('visit', visit);
  const cases = steps.map(({ name }, i) => {
    const literal = JSON.stringify(name);
    return `case ${literal}: if ((value = source[${literal}]) === undefined) break properties;
      visit(input, state, value, ${literal}); count++; previous = index = ${i}; v${i} = read${i}(input); continue;`;
  });
  return `const source = ${bind('objectOf', objectOf)}(state);
    let value;
    try {
      properties: if (source !== undefined) {
        for (const name in source) {
          if (!Object.prototype.hasOwnProperty.call(source, name)) break;
          switch (name) {
            ${cases.join('\n')}
            ${skipped === undefined ? '' : `case ${JSON.stringify(skipped)}: visit(input, state, null, name); continue;`}
          }
          break properties;
        }
        ${close ? `${bind('close', close)}(input, state);` : ''}
        index = ${END};
      }
    } catch (error) { throw within(error, names[index]); }`;
}
