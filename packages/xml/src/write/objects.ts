import { type Layout, layoutSelector, objectWriter, requireNothingKept, type WriteStep } from '@polywire/core/adapter';
import { writeScoped } from '../dynamic/scoped.js';
import { nameOfKey, XSI_TYPE } from '../mapping/names.js';
import { customOf } from '../mapping/objects.js';
import type { ObjectShape } from '../mapping/shapes.js';
import { guardingDeduction } from './deduction.js';
import { memberSteps } from './members.js';
import type { XmlOutput } from './output.js';
import type { Writers } from './writers.js';

/** `implied` is the layout that the element holds when it has no tag. */
export type WriteObject = (output: XmlOutput, value: object, implied: Layout | undefined) => void;

export function hierarchyWriter(writers: Writers, shape: ObjectShape): WriteObject {
  const { hierarchy, tagAttribute } = shape;
  const { fallback, layouts } = hierarchy;
  const select = layoutSelector(hierarchy);
  const hasCustom = layouts.some(customOf);
  const write = objectWriter<XmlOutput>(hierarchy, (layout) =>
    guardingDeduction(shape, layout, [
      ...(layout === fallback ? [keptTagStep(shape)] : []),
      ...memberSteps(shape.of(layout).details ? writers.detailed : writers, shape.of(layout)),
    ]),
  );

  return (output, value, implied) => {
    const { writer } = output;
    const layout = select(value, output);
    if (layout !== implied && layout !== fallback && tagAttribute !== undefined) {
      if (tagAttribute !== 'type') writer.attribute(tagAttribute, String(layout.type.tag));
      else if (shape.of(layout).details && !hasCustom) output.type = shape.nameOf(layout.type);
      else writer.attribute(XSI_TYPE, writer.qualify(shape.nameOf(layout.type)));
    }
    const custom = hasCustom ? shape.of(layout).custom : undefined;
    if (custom === undefined) return write(output, value, layout);
    if (!hierarchy.asDeclared) requireNothingKept(value, output);
    writeScoped(output, (scoped) => custom.write(value, scoped), tagAttribute === 'type' ? XSI_TYPE : tagAttribute);
  };
}

/** An unknown subtype was told by a tag, or by its element, whose name is then kept in angle brackets. */
function keptTagStep({ tagAttribute, alwaysTagged }: ObjectShape): WriteStep<XmlOutput> {
  return ({ writer }, kept) => {
    if (kept?.tag === undefined || tagAttribute === undefined) return;
    const tag = String(kept.tag);
    if (tagAttribute !== 'type') return writer.attribute(tagAttribute, tag);
    const element = /^<(.*)>$/s.exec(tag)?.[1];
    if (element !== undefined && alwaysTagged) writer.rename(nameOfKey(element));
    else writer.attribute(XSI_TYPE, writer.qualify(nameOfKey(element ?? tag)));
  };
}
