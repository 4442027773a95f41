import { PolywireError } from '@polywire/core';
import { choices, quote, type Read, within } from '@polywire/core/adapter';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './codes.js';
import type { JsonInput } from './input.js';
import { checkCount } from './skimmer.js';

/** Skipping fewer characters again is cheaper than remembering where they end. */
const WORTH_REMEMBERING = 128;

/** Calls `visit` at each value of the untyped array or object ahead, within the limits. Only members have a `name`. */
export function eachChild(input: JsonInput, visit: (input: JsonInput, name: string | undefined) => void): void {
  const { at: start, covered, lookingAhead } = input;
  const close = input.peek() === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
  input.enter();
  input.at++;
  for (let count = 0; input.more(close, count === 0); count++) {
    // Ahead, an object may be one of the model's, whose members are no items.
    if (!lookingAhead || close === CLOSE_ARRAY) checkCount(input, count);
    const name = close === CLOSE_OBJECT ? input.key() : undefined;
    try {
      // Calling itself, it takes half the stack.
      if (visit !== skip) visit(input, name);
      else if (!skipAtOnce(input)) eachChild(input, skip);
    } catch (error) {
      throw within(error, name ?? count);
    }
  }
  input.leave();
  if (lookingAhead && input.at - start - (input.covered - covered) >= WORTH_REMEMBERING) {
    (input.ends ??= new Map()).set(start, input.at);
    input.covered = covered + input.at - start;
  }
}

/** Checks the next value and steps over it. */
export function skip(input: JsonInput): void {
  if (!skipAtOnce(input)) eachChild(input, skip);
}

/** Skips a scalar, or a container whose end is known. Nested objects each look ahead for their tag; this keeps that linear. */
function skipAtOnce(input: JsonInput): boolean {
  const code = input.peek();
  if (code === QUOTE) input.string('a value');
  else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
    const end = input.lookingAhead ? input.ends?.get(input.at) : undefined;
    if (end === undefined) return false;
    input.covered += end - input.at;
    input.at = end;
  } else if (input.literal() === undefined) input.number('a value');
  return true;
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

/** From just inside an object, steps over members until `count` of them have counted. */
export function skipMembers(input: JsonInput, count: number, counts: (name: string) => boolean): void {
  input.passOver(() => {
    for (let first = true, left = count; left > 0 && input.more(CLOSE_OBJECT, first); first = false) {
      const name = input.key();
      skipMember(input, name);
      if (counts(name)) left--;
    }
  });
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
  const values: Record<string, unknown> = {};
  for (const name of fieldsIn(input, Object.keys(fields), required)) values[name] = fields[name]!(input);
  return values;
}

/** Stops at each value of such an object. */
export function* fieldsIn(input: JsonInput, names: readonly string[], required: number): Generator<string> {
  const found = new Set<string>();
  if (input.peek() !== OPEN_OBJECT) throw input.unexpected(`an object with ${choices(names.slice(0, required))}`);
  input.at++;
  while (input.more(CLOSE_OBJECT, found.size === 0)) {
    const name = input.key();
    if (!names.includes(name)) {
      throw new PolywireError('unknown-member', `Expected only ${choices(names)}, found ${quote(name)}`);
    }
    if (found.has(name)) throw new PolywireError('duplicate-member', `${name} occurs twice`);
    found.add(name);
    yield name;
  }
  const missing = names.slice(0, required).find((name) => !found.has(name));
  if (missing !== undefined) throw new PolywireError('missing-member', `The object lacks ${missing}`);
}
