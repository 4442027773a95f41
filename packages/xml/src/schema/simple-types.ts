import type { EnumNode, ScalarName, ScalarNode } from '@polywire/core/adapter';
import { SCHEMA_TYPES } from '../mapping/conventions.js';
import type { TextContent } from '../mapping/shapes.js';
import { DATA_TYPES } from '../mapping/text.js';
import { type XmlName, XSD_NAMESPACE } from '../syntax/index.js';
import { type Components, type Tag, tag, type TypeRef } from './components.js';

/** The built-in type of each scalar that has a name of its own. */
const BASES: Readonly<Partial<Record<ScalarName, string>>> = {
  char: 'unsignedShort',
  dateTimeOffset: 'dateTime',
  dateOnly: 'date',
  timeOnly: 'time',
  timeSpan: 'duration',
};
const GUID = '[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}';

/** `usage` names a type that has no name of its own, such as an enum of strings. */
export function simpleType(components: Components, { node, type }: TextContent, usage: XmlName): TypeRef {
  const leaf = (node.kind === 'list' ? node.item : node) as ScalarNode | EnumNode;
  const builtIn = leaf.kind === 'scalar' ? builtInOf(leaf, type) : undefined;
  const isNameless = type.namespace === XSD_NAMESPACE;
  const typeOf = (definition: Tag): TypeRef =>
    builtIn !== undefined && isNameless
      ? builtIn
      : components.share(isNameless ? usage : type, tag('simpleType', {}, [definition]));

  const definition =
    leaf.kind === 'enum' ? enumDefinition(leaf) : restriction(builtIn, 'pattern', builtIn ? [] : [GUID]);
  if (node.kind !== 'list') return typeOf(definition);
  // Each item is one word, so a list of flags is spelled as flags are.
  const list = definition.name === 'list' ? definition : tag('list', { itemType: typeOf(definition) });
  return components.share({ local: `${usage.local}List`, namespace: usage.namespace }, tag('simpleType', {}, [list]));
}

function builtInOf({ name }: ScalarNode, { local }: XmlName): string | undefined {
  const isDataType = Object.entries(DATA_TYPES).some(([dataType, names]) => dataType === local && names.includes(name));
  const builtIn = isDataType ? local : (SCHEMA_TYPES[name] ?? BASES[name]);
  return builtIn && `xs:${builtIn}`;
}

function enumDefinition({ entries, flags, open }: EnumNode): Tag {
  const names = entries.map(({ name }) => name);
  // Such flags are separated by commas, which a list cannot describe.
  if (flags && names.some((name) => /\s/.test(name))) return restriction();
  const named = restriction(undefined, 'enumeration', names);
  const takesDigits = open || (flags && !namesEachBit(entries));
  const word = takesDigits ? tag('union', { memberTypes: 'xs:integer' }, [tag('simpleType', {}, [named])]) : named;
  return flags ? tag('list', {}, [tag('simpleType', {}, [word])]) : word;
}

/** If not, some values are written as digits. */
function namesEachBit(entries: EnumNode['entries']): boolean {
  const values = entries.map(({ value }) => BigInt(value));
  const bitsOf = (some: bigint[]): bigint => some.reduce((bits, value) => bits | value, 0n);
  return bitsOf(values.filter((value) => (value & (value - 1n)) === 0n)) === bitsOf(values);
}

function restriction(base = 'xs:string', facet = '', values: readonly string[] = []): Tag {
  return tag(
    'restriction',
    { base },
    values.map((value) => tag(facet, { value })),
  );
}
