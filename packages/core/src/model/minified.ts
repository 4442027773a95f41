import type { Class } from './type.js';

// A minifier renames classes, and a class's name is its default name in documents. Many documents hold no names, so such
// a class stays usable: its name gets a suffix, which survives in any name made from it, and is refused where it is stored.

/** Valid in an XML name, so that no format escapes it. */
export const MINIFIED = '·minified';

class Unminified {}

/** The class's name, with the suffix where a build has probably changed it. */
export function sourceNameOf(type: Class<unknown>): string {
  // A static `name` is the program's own text.
  const isGiven = Object.getOwnPropertyDescriptor(type, 'name')?.writable !== false;
  return !isGiven && isRenamed(type) ? type.name + MINIFIED : type.name;
}

function isRenamed(type: Class<unknown>): boolean {
  const { name } = type;
  // Rollup and Rolldown number the classes that two modules name alike.
  if (/.\$\d+$/.test(name)) return true;
  if (!Unminified.name.includes('Unminified')) return name.length <= 3;
  // Core was left out of the bundle, so only the class itself can tell.
  return /^[a-z_$][\w$]?$/.test(name) && /^class[^{]*(?<! )\{/.test(Function.prototype.toString.call(type));
}
