import type { Families } from './families.js';
import { Schema } from './schema.js';

export interface Member {
  readonly schema: Schema;
  readonly required: boolean;
}

export type Members = ReadonlyMap<string, Member>;

/** The members of a schema's class, with those that it inherits. */
export function membersOf(schema: Schema, families: Families): Members {
  const kin = families.kin.get(schema);
  const own = declaredBy(schema);
  const alternatives = kin ? (kin.adopted ?? []) : schema.alternatives;
  const all = alternatives.map(declaredBy);
  for (const name of new Set(all.flatMap((members) => [...members.keys()]))) {
    const found = all.flatMap((members) => members.get(name) ?? []);
    const isEverywhere = found.length === all.length;
    const required = isEverywhere && found.every((member) => member.required);
    const schemas = found.map((member) => member.schema);
    // A base has what its subtypes agree on. A choice without subtypes has all that any alternative has.
    const isShared = isEverywhere && found.every((one) => one.required === required && one.schema.equals(schemas[0]!));
    if (!own.has(name) && (isShared || !kin)) own.set(name, { schema: Schema.joining('anyOf', schemas), required });
  }
  return own;
}

function declaredBy(holder: Schema): Map<string, Member> {
  return new Map(
    [...holder.properties].map(([name, schema]) => {
      // Such a member is required in only one direction.
      const isOneWay = schema.get('readOnly') === true || schema.get('writeOnly') === true;
      return [name, { schema, required: holder.requires(name) && !isOneWay }];
    }),
  );
}

/** Whether a reader can tell any two of the objects apart, because one lacks a member that the other always has. */
export function differInShape(objects: readonly Members[]): boolean {
  const couldBe = (a: Members, b: Members): boolean =>
    [...a].every(([name, { schema, required }]) => !required || schema.isNullable || b.has(name));
  return objects.every((a, index) => objects.slice(0, index).every((b) => !(couldBe(a, b) && couldBe(b, a))));
}
