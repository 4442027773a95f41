import type { Position } from '@polywire/core';
import { type Call, describe, Input, type Read, within, wrongType } from '@polywire/core/adapter';
import type { Reader } from '../read/scalars.js';
import { JsonInput } from '../syntax/input.js';

export type ValueReader = Read<ValueInput>;

/** A cursor in a parsed value. */
export class ValueInput extends Input {
  /** The name of the member whose value is the current one. */
  name = '';

  constructor(
    call: Call,
    public value: unknown,
  ) {
    super(call);
  }

  mark(): unknown {
    return this.value;
  }

  reset(mark: unknown): void {
    this.value = mark;
  }

  position(): Position {
    return {};
  }

  /** Reads the current value as its text is read. So all rarer forms, and all errors, are those of `json`. */
  asText(read: Reader): unknown {
    const input = new JsonInput(this, this.text(), PARSED);
    const value = this.delegate(input, read);
    input.release();
    return value;
  }

  text(): string {
    return this.passOver(() => textOf(this.value, this));
  }
}

const PARSED = { parsed: true };

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** `JSON.stringify` would turn what is no JSON value into one: NaN into null, a Map into `{}`. */
function textOf(value: unknown, input: Input): string {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return JSON.stringify(value);
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : String(value);
  const isList = Array.isArray(value);
  if (!isList && !isRecord(value)) throw wrongType('a JSON value', describe(value));
  const parts: string[] = [];
  input.enter();
  for (const [key, part] of isList ? value.entries() : Object.entries(value)) {
    try {
      if (isList) parts.push(textOf(part, input));
      else if (part !== undefined) parts.push(`${JSON.stringify(key)}:${textOf(part, input)}`);
    } catch (error) {
      throw within(error, key);
    }
  }
  input.leave();
  return isList ? `[${parts.join()}]` : `{${parts.join()}}`;
}
