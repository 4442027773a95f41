import { PolywireError } from '@polywire/core';
import { choices, quote, type Read, within } from '@polywire/core/adapter';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './codes.js';
import type { JsonInput } from './input.js';
import { checkCount } from './skimmer.js';

/** Skipping fewer characters again is cheaper than remembering where they end. */
const WORTH_REMEMBERING = 128;

/** Calls `visit` at each value of the untyped array or object ahead, within the limits. Only members have a `name`. */
export function eachChild(input: JsonInput, visit: (input: JsonInput, name: string | undefined) => void): void {
  const close = input.peek() === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
  input.enter();
  input.at++;
  for (let count = 0; input.more(close, count === 0); count++) {
    checkCount(input, count);
    const name = close === CLOSE_OBJECT ? input.key() : undefined;
    try {
      visit(input, name);
    } catch (error) {
      throw within(error, name ?? count);
    }
  }
  input.leave();
}

/** Checks the next value and steps over it. */
export function skip(input: JsonInput): void {
  const code = input.peek();
  if (code === QUOTE) input.string('a value');
  else if (code === OPEN_OBJECT || code === OPEN_ARRAY) (input.lookingAhead ? skipAhead : eachChild)(input, skip);
  else if (input.literal() === undefined) input.number('a value');
}

/** Nested objects each look ahead for their tag. Remembering where containers end keeps that linear. */
function skipAhead(input: JsonInput): void {
  const { at: start, covered } = input;
  const end = input.ends?.get(start);
  if (end === undefined) {
    eachChild(input, skip);
    if (input.at - start - (input.covered - covered) < WORTH_REMEMBERING) return;
    (input.ends ??= new Map()).set(start, input.at);
  } else {
    input.at = end;
  }
  input.covered = covered + input.at - start;
}

/** Reads one member of the object ahead, wherever it stands, without moving on. */
export function findMember<T>(input: JsonInput, wanted: string, read: (input: JsonInput) => T): T | undefined {
  if (input.peek() !== OPEN_OBJECT) return undefined;
  const { lookingAhead } = input;
  const start = input.mark();
  let value: T | undefined;
  input.at++;
  for (let first = true; value === undefined && input.more(CLOSE_OBJECT, first); first = false) {
    const name = input.key();
    if (name === wanted) value = read(input);
    else skipMember(input, name);
  }
  input.reset(start);
  input.lookingAhead = lookingAhead;
  return value;
}

function skipMember(input: JsonInput, name: string): void {
  try {
    skip(input);
  } catch (error) {
    throw within(error, name);
  }
}

/** Whether the object ahead begins with this name, spelled without escapes. */
export function beginsWith(input: JsonInput, name: string): boolean {
  if (input.peek() !== OPEN_OBJECT) return false;
  const start = input.at++;
  input.peek();
  const found = input.take(`"${name}"`);
  input.token = input.at = start;
  return found;
}

/** Reads an object of the wire's own, such as `{"Key":…,"Value":…}`. The first `required` of `fields` must be there. */
export function readFields(
  input: JsonInput,
  fields: Readonly<Record<string, Read<JsonInput>>>,
  required: number,
): Record<string, unknown> {
  const names = Object.keys(fields);
  const values: Record<string, unknown> = {};
  if (input.peek() !== OPEN_OBJECT) throw input.unexpected(`an object with ${choices(names.slice(0, required))}`);
  input.at++;
  for (let first = true; input.more(CLOSE_OBJECT, first); first = false) {
    const name = input.key();
    if (!names.includes(name)) {
      throw new PolywireError('unknown-member', `Expected only ${choices(names)}, found ${quote(name)}`);
    }
    if (name in values) throw new PolywireError('duplicate-member', `${name} occurs twice`);
    values[name] = fields[name]!(input);
  }
  const missing = names.slice(0, required).find((name) => !(name in values));
  if (missing !== undefined) throw new PolywireError('missing-member', `The object lacks ${missing}`);
  return values;
}
