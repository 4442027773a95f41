import { type FieldOptions, PolywireError } from '@polywire/core';
import { type Call, encoding, Output } from '@polywire/core/adapter';
import type { MemberField, ScalarShape } from '../shape/shapes.js';

class NoOutput extends Output {}

const NON_FINITE: Readonly<Record<string, string>> = { NaN: 'nan', Infinity: 'inf', '-Infinity': '-inf' };

/** The member's default as a literal, where protobuf has one. What a function makes may differ each time. */
export function defaultOf({ member, field }: MemberField, call: Call): string | undefined {
  const declared = (member.options as FieldOptions).default;
  if (!member.hasDefault || typeof declared === 'function') return undefined;
  if (field.kind !== 'single' || field.shape.kind !== 'scalar') return undefined;
  const { shape } = field;
  let literal: string | undefined;
  try {
    encoding(member.node, (_, stored) => {
      literal = stored === null ? undefined : literalOf(shape, stored);
    })(new NoOutput(call), declared);
  } catch (error) {
    // A converter may need the context of a call.
    if (!(error instanceof PolywireError)) throw error;
  }
  return literal;
}

/** protobuf reads every escape that JSON writes. */
function literalOf({ name, enum: node }: ScalarShape, value: unknown): string | undefined {
  if (node !== undefined) return node.integer ? String(node.toInteger(value)) : JSON.stringify(node.toName(value));
  if (name === 'string') return JSON.stringify(value as string);
  if (name === 'char') return String((value as string).charCodeAt(0));
  return /^(u?int|float|boolean)/.test(name) ? (NON_FINITE[String(value)] ?? String(value)) : undefined;
}
