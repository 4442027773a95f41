import { defaultLimits } from '@polywire/core';
import { scalars } from '@polywire/core/adapter';
import { lineage, type TypeDraft, unwrapped } from '../draft/draft.js';
import { expression } from '../draft/expression.js';
import type { Declarations } from './declarations.js';
import type { Value } from './description.js';

/** A value of the description as one of this type, or `undefined` if it is none. */
export function valueOf(value: Value | undefined, declared: TypeDraft, declarations: Declarations): unknown {
  if (value === undefined || value === null) return value === null && takesNull(declared) ? null : undefined;
  const type = unwrapped(declared);
  if (type.kind === 'union' && type.types.length === 1) return valueOf(value, type.types[0]!, declarations);
  if (typeof value === 'string') return scalarOf(value, type);
  const all = (parts: readonly (readonly [Value | undefined, TypeDraft | undefined])[]): unknown[] | undefined => {
    const values = parts.map(([part, partType]) => partType && valueOf(part, partType, declarations));
    return values.includes(undefined) ? undefined : values;
  };

  if ('type' in value) {
    const made = declarations.of(value.type);
    if (made?.kind !== 'class' || !['class', 'interface'].includes(type.kind)) return undefined;
    const fields = lineage(made).flatMap((level) => level.fields);
    const keys = Object.keys(value.members);
    const members = all(keys.map((key) => [value.members[key], fields.find((field) => field.key === key)?.type]));
    return (
      members &&
      expression({ kind: 'new', type: made, members: Object.fromEntries(keys.map((key, i) => [key, members[i]])) })
    );
  }
  if (type.kind === 'map') {
    const entries = (value as Value[][]).map(([key, item]) =>
      all([
        [key, type.key],
        [item, type.of],
      ]),
    );
    return entries.includes(undefined) ? undefined : new Map(entries as [unknown, unknown][]);
  }
  if (type.kind !== 'list' && type.kind !== 'set' && type.kind !== 'stack') return undefined;
  const items = all(value.map((item) => [item, type.of]));
  return items && (type.kind === 'set' ? new Set(items) : type.kind === 'stack' ? items.reverse() : items);
}

function scalarOf(text: string, type: TypeDraft): unknown {
  const isInteger = /^-?\d+$/.test(text);
  if (type.kind === 'enum' && isInteger)
    return typeof type.constants[0]?.number === 'bigint' ? BigInt(text) : Number(text);
  if (type.kind === 'imported' && type.name.startsWith('bigInteger') && isInteger) return BigInt(text);
  try {
    return type.kind === 'scalar'
      ? scalars[type.name].parse(text, { allowLoss: [], limits: defaultLimits })
      : undefined;
  } catch {
    // The user has mapped the member to another scalar.
    return undefined;
  }
}

function takesNull(type: TypeDraft): boolean {
  if (type.kind === 'optional') return takesNull(type.of);
  return (
    ['nullable', 'dynamic'].includes(type.kind) ||
    (type.kind === 'imported' && ['notNull', 'boxed'].includes(type.name))
  );
}
