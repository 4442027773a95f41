import type { Layout, MemberWriter, WriteStep } from '@polywire/core/adapter';
import type { MemberShape, ObjectShape } from '../mapping/shapes.js';
import type { XmlOutput } from './output.js';
import { lost } from './slots.js';

type Step = WriteStep<XmlOutput>;

/** Where members tell the type: refuses an object whose empty lists or text, which leave no trace, were all that told it. */
export function guardingDeduction(shape: ObjectShape, layout: Layout, steps: Step[]): Step[] {
  const { discriminator, layouts } = shape.hierarchy;
  if (discriminator.by !== 'shape' || shape.tagAttribute !== undefined || shape.alwaysTagged || layouts.length < 2)
    return steps;
  const traceless = new Set(
    shape
      .of(layout)
      .members.filter(mayLeaveNoTrace)
      .map(({ member }) => member),
  );
  if (traceless.size === 0) return steps;

  /** For each object that is open, the names of the members that the document shows. */
  const shownIn = (output: XmlOutput): Set<string>[] => (output.shown ??= []);
  const noting = (step: MemberWriter<XmlOutput>): Step => ({
    ...step,
    write(output, value) {
      if (!traceless.has(step.member) || !isEmpty(value)) shownIn(output).at(-1)!.add(step.member.name);
      step.write(output, value);
    },
  });
  const check: Step = (output) => {
    const shown = shownIn(output).pop()!;
    const missingIn = ({ members }: Layout): number =>
      members.filter(({ name, optional, hasDefault }) => !optional && !hasDefault && !shown.has(name)).length;
    const hasAll = ({ members }: Layout): boolean =>
      [...shown].every((name) => members.some((member) => member.name === name));
    const isRival = (other: Layout): boolean =>
      other !== layout && hasAll(other) && missingIn(other) <= missingIn(layout);
    if (missingIn(layout) > 0 && (shown.size === 0 || layouts.some(isRival))) {
      throw lost(`The type ${layout.type.name}, which only an empty member identifies,`, 'Give it a discriminator');
    }
  };
  return [
    (output) => void shownIn(output).push(new Set()),
    ...steps.map((step) => ('member' in step ? noting(step) : step)),
    check,
  ];
}

function mayLeaveNoTrace(shape: MemberShape): boolean {
  return (
    shape.kind === 'unwrapped' ||
    shape.kind === 'any-attributes' ||
    (shape.kind === 'single' && shape.slot.kind === 'text')
  );
}

function isEmpty(value: unknown): boolean {
  return value === null || (value instanceof Map ? value.size : (value as { length?: number }).length) === 0;
}
