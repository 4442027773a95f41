/** What is known of the objects under one key. */
export interface Keyed {
  /** The names of the members of each object. */
  readonly names: readonly (readonly string[])[];
  /** The kinds of value, such as `string`, that the members have, apart from null. */
  readonly kinds: ReadonlySet<string>;
  /** The names of the members of those values that are objects. */
  readonly innerNames: readonly (readonly string[])[];
}

/** A path, a URL, a number, a date, a GUID, an address or a host: no programmer names a member so. */
const DATA = /\/|^\d+([.:-]\d|$)|^[\da-f]{8}-[\da-f]{4}-|.@.+\.|^[\da-f]{24,}$|\.(com|org|net|js|ts|json|html|css)$/i;
/** With so many names, it is unlikely that they are alike, or seldom, by chance. */
const MANY = 8;

/** Whether the names of the members are data. A dictionary reads every sample too, so a wrong guess loses nothing. */
export function isDictionary({ names, kinds, innerNames }: Keyed): boolean {
  const distinct = [...new Set(names.flat())];
  if (distinct.length === 0 || distinct.includes('$type')) return false;
  const data = distinct.filter((name) => DATA.test(name)).length / distinct.length;
  if (data > 0.5) return true;
  if (kinds.size > 1 || distinct.length < MANY) return false;
  if (data >= 0.1 || (names.length > 1 && overlapOf(names) < 0.1)) return true;
  return kinds.has('object') && names.length === 1 && overlapOf(innerNames) > 0.8;
}

/** The chance that a name of one object is in another too. */
function overlapOf(objects: readonly (readonly string[])[]): number {
  const all = objects.flat();
  const counts = new Map<string, number>();
  for (const name of all) counts.set(name, (counts.get(name) ?? 0) + 1);
  return all.reduce((sum, name) => sum + counts.get(name)! - 1, 0) / (all.length * (objects.length - 1));
}
