import { EXACT_VALUE } from '../runtime/brand.js';
import { isDate, isMap, isPlainObject, isSetObject, tagOf } from '../runtime/objects.js';
import { isBytes } from './scalars.js';

/** Whether two values have the same kinds and contents. An object of `a` that `standsApart` equals only itself. */
export function equal(a: unknown, b: unknown, standsApart?: (object: object) => boolean): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (standsApart?.(a) || kindOf(a) !== kindOf(b)) return false;
  const left = contentsOf(a);
  const right = contentsOf(b);
  return (
    left !== undefined && left.length === right?.length && left.every((item, i) => equal(item, right[i], standsApart))
  );
}

/** Not the prototype, which is another in each realm, and for MobX's collections. */
function kindOf(value: object): unknown {
  return EXACT_VALUE in value ? value[EXACT_VALUE] : tagOf(value);
}

function contentsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (isPlainObject(value) || EXACT_VALUE in value) return Object.entries(value);
  if (isMap(value) || isSetObject(value) || isBytes(value)) return [...value];
  // Other classes may hold private state, so two of them are never known to be equal.
  return isDate(value) ? [value.getTime()] : undefined;
}
