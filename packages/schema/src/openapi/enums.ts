import type { EnumDraft } from '../draft/draft.js';
import { firstFree, isIdentifier, pascalCase } from '../draft/names.js';
import { numberOf } from './scalars.js';
import type { Schema } from './schema.js';
import type { Types } from './types.js';

/** The enum of a schema that lists strings, or small integers. */
export function enumOf(schema: Schema, types: Types): EnumDraft | undefined {
  const { builder, generator } = types;
  const listed = schema.values ?? [];
  const values = [...new Set(listed)].filter((value) => value !== null);
  if (values.length === 0) return undefined;
  const flags = schema.get('x-enumFlags') === true;
  const declare = (name: string, more: Pick<EnumDraft, 'constants' | 'options' | 'flags' | 'typeName'>): EnumDraft =>
    builder.add({ kind: 'enum', name, doc: schema.doc, ...more, options: { name, ...more.options } });

  if (values.every((value) => typeof value === 'string')) {
    // Flags by name are a list in one string, and the description lacks their numbers.
    if (flags) return undefined;
    return declare(types.nameOf(schema), { constants: values.map((name) => ({ name })), options: {} });
  }
  if (!values.every(Number.isInteger) || numberOf(schema, types) !== 'int32') return undefined;
  const given = [schema.get('x-enumNames'), schema.get('x-enum-varnames')].find(Array.isArray) ?? [];
  const taken = new Set<string>();
  const constants = (values as number[]).map((number) => {
    const wanted = String(given[listed.indexOf(number)] ?? (number < 0 ? `Minus${-number}` : `Value${number}`));
    const usable = isIdentifier(wanted) && wanted !== '__proto__' ? wanted : pascalCase(wanted);
    const name = firstFree([usable], (candidate) => taken.has(candidate));
    taken.add(name);
    return { name, number };
  });
  const name = types.nameOf(schema);
  // A C# enum holds any number, and Swashbuckle does not say which are flags.
  const options = generator ? { open: true } : {};
  return declare(name, { constants, options, flags, typeName: builder.names.claim(`${name} type`) });
}
