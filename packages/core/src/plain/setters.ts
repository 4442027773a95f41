import { generate } from '../bind/code/generate.js';
import { setOwn } from '../runtime/objects.js';

/** Gives a plain object a member. */
export type Setter = (object: Record<string, unknown>, name: string, value: unknown) => void;

/** As `setOwn`, without a look at the prototype for each name. An assignment fails where that is frozen and has the name. */
export const setAny: Setter = (object, name, value) => {
  if (name === '__proto__') return setOwn(object, name, value);
  try {
    object[name] = value;
  } catch {
    setOwn(object, name, value);
  }
};

/** Generates a setter for each of these names. One that knows its name is several times faster. */
export function settersOf(names: readonly string[]): Setter[] {
  const setters = names.map((name) =>
    name in Object.prototype ? 'setAny' : `(object, name, value) => { object[${JSON.stringify(name)}] = value; }`,
  );
  return generate({ setAny }, `[${setters.join()}]`);
}
