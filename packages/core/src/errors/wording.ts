import { PolywireError } from './error.js';

/** Quotes and shortens text from a document for an error message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Describes a value for an error message: `the string "a"`, `an array`, `an instance of Circle`. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object') return `the ${typeof value} ${String(value).slice(0, 60)}`;
  if (Array.isArray(value)) return 'an array';
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return name && name !== 'Object' ? `an instance of ${String(name)}` : 'a plain object';
}

/** Joins the first few items of a list for an error message. */
export function choices(names: Iterable<unknown>): string {
  const all = [...names].map(String);
  if (all.length === 0) return 'none';
  return all.length > 20 ? `${all.slice(0, 20).join(', ')} and ${all.length - 20} more` : all.join(', ');
}

/** Creates the error for a value of the wrong type. Use {@link describe} to put `found` into words. */
export function wrongType(expected: string, found: string): PolywireError {
  const remedy = found === 'null' ? '. To allow null, use t.nullable' : '';
  return new PolywireError('wrong-type', `Expected ${expected}, found ${found}${remedy}`);
}

/** Creates the error for a value of the right type that is out of range or badly formatted. */
export function invalidValue(expected: string, found: string): PolywireError {
  return new PolywireError('invalid-value', `Expected ${expected}, found ${found}`);
}

/** One letter is added, dropped, changed or moved. Short keys are spared: they are too easily alike. */
export function isMisspelling(key: string, name: string): boolean {
  const variants = (word: string): string[] =>
    [...word, ''].map((_, at) => (word.slice(0, at) + word.slice(at + 1)).toLowerCase());
  return key.length > 4 && variants(key).some((variant) => variants(name).includes(variant));
}
