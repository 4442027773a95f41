import type { ScalarName } from '@polywire/core/adapter';
import { xmlAnyType, xmlDecimal } from '@polywire/xml';
import { DYNAMIC, scalar, STRING, type TypeDraft } from '../draft/draft.js';
import { keyOf, type QName, SERIALIZATION, XML, XSD } from '../markup/tree.js';

const WSDL_TYPES = 'http://microsoft.com/wsdl/types/';

export const DOTNET_NAMESPACES: readonly string[] = [SERIALIZATION, WSDL_TYPES];

/** Whose declarations are known without a file. */
export const BUILT_IN_NAMESPACES: readonly string[] = [XSD, XML, ...DOTNET_NAMESPACES];

const DECIMAL: TypeDraft = {
  kind: 'scalar',
  name: 'decimal',
  as: { from: 'xml', name: 'xmlDecimal', value: xmlDecimal },
};

/** Of any size, unless facets bound it. Only a `Decimal` holds them all. */
export const INTEGER: TypeDraft = { ...DECIMAL };

/** A string whose prefix, or lack of one, stands for a namespace. */
export const QNAME: TypeDraft = scalar('string');

export const ANY_TYPE: TypeDraft = {
  kind: 'imported',
  from: 'xml',
  name: 'xmlAnyType',
  value: xmlAnyType,
  staticType: () => 'unknown',
};

const each = (names: string, type: TypeDraft): Record<string, TypeDraft> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, type]));

const scalars = (names: Record<string, ScalarName>): Record<string, TypeDraft> =>
  Object.fromEntries(Object.entries(names).map(([name, type]) => [name, scalar(type)]));

const SCHEMA_TYPES: Record<string, TypeDraft> = {
  ...each('string normalizedString token language Name NCName NMTOKEN ID IDREF ENTITY anyURI', STRING),
  ...each('QName NOTATION', QNAME),
  // A TimeSpan has no months, and no value class holds a part of a date.
  ...each('duration yearMonthDuration gYear gYearMonth gMonth gMonthDay gDay anySimpleType anyAtomicType', STRING),
  ...each('NMTOKENS IDREFS ENTITIES', { kind: 'separated', of: STRING }),
  ...each('integer nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger', INTEGER),
  ...scalars({ byte: 'int8', short: 'int16', int: 'int32', long: 'int64' }),
  ...scalars({ unsignedByte: 'uint8', unsignedShort: 'uint16', unsignedInt: 'uint32', unsignedLong: 'uint64' }),
  ...scalars({ boolean: 'boolean', float: 'float32', double: 'float64', base64Binary: 'bytes' }),
  ...scalars({ dateTimeStamp: 'dateTimeOffset', dayTimeDuration: 'timeSpan' }),
  // Unlike DateOnly and TimeOnly, a DateTime keeps the zone that these may have.
  dateTime: { kind: 'scalar', name: 'dateTime', iso: 'dateTime' },
  date: { kind: 'scalar', name: 'dateTime', iso: 'date' },
  time: { kind: 'scalar', name: 'dateTime', iso: 'time' },
  hexBinary: scalar('bytes', { xml: { dataType: 'hexBinary' } }),
  decimal: DECIMAL,
  anyType: DYNAMIC,
};

const DOTNET_TYPES = scalars({
  guid: 'guid',
  char: 'char',
  duration: 'timeSpan',
  TimeSpan: 'timeSpan',
  dateOnly: 'dateOnly',
  timeOnly: 'timeOnly',
  dateTimeOffset: 'dateTimeOffset',
});

const TYPES = new Map(
  Object.entries({ [XSD]: SCHEMA_TYPES, [SERIALIZATION]: DOTNET_TYPES, [WSDL_TYPES]: DOTNET_TYPES }).flatMap(
    ([namespace, types]) => Object.entries(types).map(([name, type]) => [keyOf({ name, namespace }), type]),
  ),
);

export function builtInType(name: QName): TypeDraft | undefined {
  return TYPES.get(keyOf(name));
}

/** The attributes of the `xml` prefix. Nearly every schema that uses them imports them by URL. */
export const XML_SCHEMA = `<schema xmlns="${XSD}" targetNamespace="${XML}">
  <attribute name="lang"/><attribute name="space"/><attribute name="base"/><attribute name="id"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>
</schema>`;

/** What .NET's exports use of one of its namespaces, for a validator that has no file of it. */
export function dotnetSchema(namespace: string): string {
  const bases = {
    char: 'int',
    duration: 'duration',
    TimeSpan: 'duration',
    dateOnly: 'date',
    timeOnly: 'time',
    dateTimeOffset: 'dateTime',
  };
  const types = Object.entries(bases).map(
    ([name, base]) => `<simpleType name="${name}"><restriction base="${base}"/></simpleType>`,
  );
  return `<schema xmlns="${XSD}" targetNamespace="${namespace}">${types.join('')}
    <simpleType name="guid"><restriction base="string"><pattern value="[\\da-fA-F]{8}(-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}"/></restriction></simpleType>
    <attribute name="Id" type="ID"/><attribute name="Ref" type="IDREF"/><attribute name="FactoryType" type="QName"/>
  </schema>`;
}
