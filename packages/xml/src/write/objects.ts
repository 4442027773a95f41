import { type Layout, layoutSelector, objectWriter, type WriteStep } from '@polywire/core/adapter';
import { writeScoped } from '../dynamic/scoped.js';
import { nameOfKey, XSI_TYPE } from '../mapping/names.js';
import type { ObjectShape } from '../mapping/shapes.js';
import { memberSteps } from './members.js';
import type { XmlOutput } from './output.js';
import type { Writers } from './writers.js';

/** `implied` is the layout that the element holds when it has no mark. */
type WriteObject = (output: XmlOutput, value: object, implied: Layout | undefined) => void;

export function hierarchyWriter(writers: Writers, shape: ObjectShape): WriteObject {
  const { hierarchy, mark } = shape;
  const { fallback, layouts } = hierarchy;
  const select = layoutSelector(hierarchy);
  const hasCustom = layouts.some((layout) => shape.of(layout).custom);
  const write = objectWriter<XmlOutput>(hierarchy, (layout) => [
    ...(layout === fallback ? [keptMarkStep(shape)] : []),
    ...memberSteps(writers, shape.of(layout)),
  ]);

  return (output, value, implied) => {
    const { writer } = output;
    const layout = select(value, output);
    if (layout !== implied && layout !== fallback && mark !== undefined) {
      if (mark === 'type') writer.attribute(XSI_TYPE, writer.qualify(shape.nameOf(layout.type)));
      else writer.attribute(mark, String(layout.type.tag));
    }
    const custom = hasCustom ? shape.of(layout).custom : undefined;
    if (custom === undefined) write(output, value, layout);
    else writeScoped(output, (scoped) => custom.write(value, scoped), mark === 'type' ? XSI_TYPE : mark);
  };
}

/** An unknown subtype was told by a mark, or by its element, whose name is then kept in angle brackets. */
function keptMarkStep({ mark, alwaysMarked }: ObjectShape): WriteStep<XmlOutput> {
  return ({ writer }, kept) => {
    if (kept?.tag === undefined || mark === undefined) return;
    const tag = String(kept.tag);
    if (mark !== 'type') return writer.attribute(mark, tag);
    const element = /^<(.*)>$/s.exec(tag)?.[1];
    if (element !== undefined && alwaysMarked) writer.rename(nameOfKey(element));
    else writer.attribute(XSI_TYPE, writer.qualify(nameOfKey(element ?? tag)));
  };
}
