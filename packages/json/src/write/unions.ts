import { type Node, type UnionNode, unionWriter } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { scalarReader } from '../read/scalars.js';
import { firstFit, tokenAt } from '../read/unions.js';
import { formsOf, isNumbered, optionsOf } from '../mapping/forms.js';
import { BRANCH, unionShapeOf } from '../mapping/unions.js';
import { JsonInput } from '../syntax/input.js';
import type { JsonOutput } from '../syntax/output.js';
import { isWide } from '../value/numbers.js';
import type { Writer } from './collections.js';
import { scalarPrinter } from './scalars.js';

/** Writes a value bare, as .NET does, unless it would then be read as another branch and the union is not `boxed`. */
export function branchesWriter(
  union: UnionNode,
  forms: JsonForms,
  of: (branch: Node) => Writer,
  boxed = false,
): Writer {
  const shape = unionShapeOf(union, forms);
  // Only scalars are ever tried.
  const readers = union.branches.map(({ node }) =>
    node.kind === 'scalar' || node.kind === 'enum' ? scalarReader(node, formsOf(forms, node.options.json)) : () => null,
  );
  const branchOf = (text: string, output: JsonOutput): number | undefined => {
    const input = new JsonInput(output, text, { parsed: output.forParser });
    const index = firstFit(input, shape.candidates(tokenAt(input)), readers);
    input.release();
    return index;
  };
  // A point keeps a whole float apart from the union's integers, and from Json.NET's `long`.
  const showsPoint = shape.candidates('number').length > 1 || optionsOf(union).typeNames === 'clr';

  const branches = union.branches.map(({ id, node }, index): Writer => {
    const write = of(node);
    const start = `{"${BRANCH}":${id},"$value":`;
    const bareness = boxed ? 'always' : shape.bareness(index);
    if (bareness === 'never') {
      return (output, value) => {
        output.raw(start);
        write(output, value);
        output.raw('}');
      };
    }
    const addsPoint = showsPoint && node.kind === 'scalar' && node.name.startsWith('float');
    const mayBeQuoted = isWide(
      node.kind === 'enum' ? node.integer?.name : node.kind === 'scalar' ? node.name : undefined,
    );
    if ((bareness === 'always' && !addsPoint && !mayBeQuoted) || (node.kind !== 'scalar' && node.kind !== 'enum'))
      return write;
    const print = scalarPrinter(node, formsOf(forms, node.options.json));
    return (output, value) => {
      const text =
        addsPoint && !output.forParser ? print(value, output).replace(/^-?\d+$/, '$&.0') : print(value, output);
      output.raw(boxed || branchOf(text, output) === index ? text : `${start}${text}}`);
    };
  });
  // A bare number says nothing of its enum.
  return unionWriter(
    union,
    branches,
    (node) => node.kind !== 'enum' || !isNumbered(node, formsOf(forms, node.options.json)),
  );
}
