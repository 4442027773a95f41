import { type ErrorCode, PolywireError } from '../errors/error.js';
import { choices, describe, isMisspelling } from '../errors/wording.js';
import { TYPE } from './type.js';

// In plain JavaScript no compiler refuses a misplaced option, and to ignore it could lose data.

/**
 * The values that an option accepts: kinds such as `'string or number'`, a list of values, a table of nested options,
 * or a function that picks one of these for the value.
 */
export type OptionRule = string | readonly unknown[] | Rules | ((value: unknown) => OptionRule);

/** Rules by the names of their options. That under `*` is for any other name. */
export interface Rules {
  readonly [name: string]: OptionRule;
}

/** A rule for each option, except those in `Others`. */
export type OptionTable<Options, Others = unknown> = Readonly<Record<Exclude<keyof Options, keyof Others>, OptionRule>>;

/** `typeof`, which also tells `null`, `array`, `class` and `type` apart. */
export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (typeof value === 'object' && TYPE in value) return 'type';
  const isClass = typeof value === 'function' && /^class[\s{]/.test(Function.prototype.toString.call(value));
  return isClass ? 'class' : typeof value;
}

export function expectKind(what: string, value: unknown, kinds: string, code: ErrorCode = 'invalid-model'): void {
  const kind = kindOf(value);
  if (kinds === 'any' || kinds.includes(kind)) return;
  const found = kind === 'type' || kind === 'class' ? `a ${kind}` : describe(value);
  throw new PolywireError(code, `Expected ${/^[ao]/.test(kinds) ? 'an' : 'a'} ${kinds} for ${what}, found ${found}`);
}

/**
 * Checks options against their table. A key that is not in it passes as a format's if it is no misspelling and
 * `isForeign` holds: by default, if its value is an object.
 */
export function checkOptions(
  owner: string,
  options: unknown,
  table: Rules,
  code: ErrorCode = 'invalid-model',
  isForeign: (value: unknown, key?: string) => boolean = (value) => kindOf(value) === 'object',
): void {
  expectKind(`the options of ${owner}`, options, 'object', code);
  for (const [key, value] of Object.entries(options as object)) {
    if (value === undefined) continue;
    if (Object.hasOwn(table, key)) {
      checkRule(`the option ${key} of ${owner}`, value, table[key]!, code);
      continue;
    }
    const { '*': rest, ...named } = table;
    const names = Object.keys(named);
    const meant = names.find((name) => isMisspelling(key, name));
    const isField = 'fields' in table && [value, value?.type].some((type) => /type|class/.test(kindOf(type)));
    if (meant === undefined && rest !== undefined) {
      checkRule(`${key} in ${owner}`, value, rest, code);
      continue;
    }
    if (meant === undefined && !isField && isForeign(value, key)) continue;
    const remedy = meant
      ? `Did you mean ${meant}?`
      : isField
        ? 'Members go under fields'
        : `It takes ${[...names, ...(isForeign({}) ? ['an object for each format'] : [])].join(', ')}`;
    throw new PolywireError(code, `${key} is not an option of ${owner}. ${remedy}`);
  }
}

function checkRule(what: string, value: unknown, rule: OptionRule, code: ErrorCode): void {
  if (typeof rule === 'function') checkRule(what, value, rule(value), code);
  else if (typeof rule === 'string') expectKind(what, value, rule, code);
  else if (Array.isArray(rule)) checkOption(what, value, rule, code);
  else checkOptions(what, value, rule as Rules, code, () => false);
}

/** Throws if an option is set to anything but the allowed values. */
export function checkOption(
  name: string,
  value: unknown,
  allowed: readonly unknown[],
  code: ErrorCode = 'invalid-option',
): void {
  if (value !== undefined && !allowed.includes(value)) {
    throw new PolywireError(code, `Expected one of ${choices(allowed)} for ${name}, found ${describe(value)}`);
  }
}
