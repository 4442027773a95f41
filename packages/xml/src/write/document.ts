import { isElement } from '../dynamic/element.js';
import { printElement } from '../dynamic/print.js';
import type { Mapper } from '../mapping/mapper.js';
import type { Slot } from '../mapping/shapes.js';
import { hasHint, readsBackAsElement } from './dynamic.js';
import type { Writer } from './output.js';
import { slotWriter } from './slots.js';
import { Writers } from './writers.js';

export function documentWriter(mapper: Mapper, root: Slot): Writer {
  const { declaration } = mapper.options;
  const write = slotWriter(new Writers(mapper), root);
  const free = root.kind === 'element' && root.content.kind === 'dynamic' ? root.name : undefined;
  return (output, value) => {
    if (declaration) output.writer.declaration();
    if (
      free !== undefined &&
      isElement(value) &&
      (value.name !== free.local || readsBackAsElement(value) || hasHint(value))
    ) {
      output.writer.raw(printElement(value, { ...output.writeOptions, guard: output }));
    } else {
      write(output, value);
    }
  };
}
