import { type Call, storedDefaultOf } from '@polywire/core/adapter';
import type { MemberField, ScalarShape } from '../mapping/shapes.js';

const NON_FINITE: Readonly<Record<string, string>> = { NaN: 'nan', Infinity: 'inf', '-Infinity': '-inf' };

/** The member's default as a literal, where protobuf has one. */
export function defaultOf({ member, field }: MemberField, call: Call): string | undefined {
  const stored = storedDefaultOf(member, call) ?? undefined;
  if (stored === undefined || field.kind !== 'single' || field.shape.kind !== 'scalar') return undefined;
  return literalOf(field.shape, stored);
}

/** protobuf reads every escape that JSON writes. */
function literalOf({ name, enum: node }: ScalarShape, value: unknown): string | undefined {
  if (node !== undefined) return node.integer ? String(node.toInteger(value)) : JSON.stringify(node.toName(value));
  if (name === 'string') return JSON.stringify(value as string);
  if (name === 'char') return String((value as string).charCodeAt(0));
  return /^(u?int|float|boolean)/.test(name) ? (NON_FINITE[String(value)] ?? String(value)) : undefined;
}
