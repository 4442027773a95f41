import { type DateTime, t, type Type } from '@polywire/core';
import { compileModel, type MapNode, type Node, type ScalarName, scalars } from '@polywire/core/adapter';
import type { PreparedName } from '../syntax/index.js';
import type { Mapper } from './mapper.js';
import { named } from './names.js';
import type { DynamicEntries, DynamicShape } from './shapes.js';

/** The types of .NET's `object`: its primitives, `List<object>`, and dictionaries keyed by `string` or by `object`. */
export function dynamicShape(mapper: Mapper): DynamicShape {
  const { conventions, plan } = mapper;
  const place = { where: 't.dynamic', ambient: conventions.namespace };
  const nodeOf = (type: Type): Node => ({ ...compileModel(type, {}, plan.wire, (root) => root)(), plan });
  const any = nodeOf(t.dynamic);
  const list = mapper.typeName(nodeOf(t.list(t.dynamic)), place);
  const record = nodeOf(t.map(t.string, t.dynamic)) as MapNode;

  const entries = (node: MapNode): DynamicEntries => {
    const type = mapper.typeName(node, place);
    const part = (local: string): PreparedName => named(local, type);
    return { type, entry: part(conventions.entryName(node)), key: part('Key'), value: part('Value') };
  };
  const names = Object.keys(scalars) as ScalarName[];
  return {
    scalars: new Map(names.map((name) => [name, mapper.content(nodeOf(t[name]), place)])),
    list: { type: list, item: named(mapper.typeName(any, place).local, list) },
    record: entries(record),
    map: entries({ ...record, keys: any as MapNode['keys'] }),
  };
}

/** `xsd:dateTime` is read as a `Date` where that is exact. */
export function comesBackAsDate({ kind, ticks }: DateTime): boolean {
  return kind === 'utc' && ticks % 10_000n === 0n;
}

/** The prefix of a text that has the form of a qualified name. */
export function prefixOfName(text: string): string | undefined {
  return /^([\p{L}_][\p{L}\d_.-]*):[\p{L}_][\p{L}\d_.-]*$/u.exec(text)?.[1];
}
