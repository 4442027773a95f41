import { parseRoot } from '../free/parse.js';
import type { Mapper } from '../mapping/mapper.js';
import { XSI_NIL, XSI_TYPE } from '../mapping/names.js';
import type { Slot } from '../mapping/shapes.js';
import { sameName } from '../syntax/index.js';
import type { Reader } from './input.js';
import { Readers } from './readers.js';
import { slotReader } from './slots.js';

export function documentReader(mapper: Mapper, root: Slot): Reader {
  const typed = slotReader(new Readers(mapper), root);
  const read = root.kind === 'element' && root.content.kind === 'dynamic' ? orFreeForm(root.name, typed) : typed;
  return (input) => {
    input.cursor.nextChild();
    const value = read(input);
    input.cursor.finish();
    return value;
  };
}

/** Any document is free-form, but for one that says it holds a plain value. */
function orFreeForm(name: typeof XSI_TYPE, readValue: Reader): Reader {
  return (input) => {
    const { cursor } = input;
    const isValue =
      sameName(cursor.name, name) && (cursor.attribute(XSI_TYPE) ?? cursor.attribute(XSI_NIL)) !== undefined;
    return isValue ? readValue(input) : parseRoot(input);
  };
}
