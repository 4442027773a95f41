import { fromJson, ScalarType } from '@bufbuild/protobuf';

// A message is drawn as ProtoJSON for protobuf-es to read, which makes all the documents that are compared.

const INT32 = [0, 1, -1, 127, 128, 2 ** 31 - 1, -(2 ** 31)];
const INT64 = ['0', '1', '-1', '9007199254740993', '9223372036854775807', '-9223372036854775808'];
const UINT32 = [0, 1, 4096, 2 ** 32 - 1];
const UINT64 = ['0', '4096', '18446744073709551615'];
const NON_FINITE = ['NaN', 'Infinity', '-Infinity'];
const SCALARS = {
  ...{ INT32, SINT32: INT32, SFIXED32: INT32, UINT32, FIXED32: UINT32 },
  ...{ INT64, SINT64: INT64, SFIXED64: INT64, UINT64, FIXED64: UINT64 },
  DOUBLE: [0, 1.5, 0.1, -1e21, 5e-324, 1.7976931348623157e308, ...NON_FINITE],
  FLOAT: [...[0, 0.1, -1e21, 1e-45, 3e38].map(Math.fround), ...NON_FINITE],
  BOOL: [false, true],
  STRING: ['', 'é', 'a"\\\n\0', '😁', 'constructor', 'long '.repeat(30)],
  BYTES: ['', 'AQ==', '+/8=', 'Af9h'],
};
const VALUES = [null, 0, 1.5, 1e21, '', 'NaN', false, [], {}, [null, [1]], { a: null, '': { b: [true] } }];
const WELL_KNOWN = {
  Timestamp: [
    '1970-01-01T00:00:00Z',
    '0001-01-01T00:00:00.000000001Z',
    '1969-12-31T23:59:59.999999Z',
    '2026-03-04T05:06:07.120Z',
  ],
  Duration: ['0s', '-0.000000001s', '1.500s', '-315576000000.999999999s', '3.000001s'],
  FieldMask: ['', 'a', 'firstName,b.lastName'],
  Value: VALUES,
  Struct: VALUES.map((a) => ({ a })).concat({}),
  ListValue: [[], VALUES],
};

export function randomMessage({ oneIn, pick, upTo }, type, registry) {
  const messageTypes = [...registry].filter(({ kind }) => kind === 'message');
  const scalarOf = (scalar) => pick(SCALARS[ScalarType[scalar]]);

  function itemOf(field, depth) {
    if (field.message) return messageOf(field.message, depth + 1);
    if (!field.enum) return scalarOf(field.scalar);
    if (field.enum.name === 'NullValue') return 0;
    return field.enum.open && oneIn(4) ? 99 : pick(field.enum.values).number;
  }

  function fieldOf(field, depth) {
    if (field.fieldKind === 'list') return upTo(3, () => itemOf(field, depth));
    if (field.fieldKind !== 'map') return itemOf(field, depth);
    return Object.fromEntries(upTo(3, () => [scalarOf(field.mapKey), itemOf(field, depth)]));
  }

  function anyOf(depth) {
    if (depth > 3 || oneIn(8)) return {};
    const held = pick(messageTypes);
    const json = messageOf(held, depth + 1);
    const isWhole = held.typeName.startsWith('google.') && held.name !== 'Empty';
    return { '@type': `type.googleapis.com/${held.typeName}`, ...(isWhole ? { value: json } : json) };
  }

  function messageOf({ name, typeName, fields }, depth) {
    if (name === 'Any') return anyOf(depth);
    if (name in WELL_KNOWN) return pick(WELL_KNOWN[name]);
    if (/^google.*Value$/.test(typeName)) return scalarOf(fields[0].scalar);
    const extensions = [...registry].filter(({ extendee }) => extendee?.typeName === typeName);
    const chosen = [...fields, ...extensions].filter((field) => field.presence === 3 || (depth < 3 && oneIn(2)));
    return Object.fromEntries(
      chosen
        .filter((field) => !field.oneof || chosen.findLast(({ oneof }) => oneof === field.oneof) === field)
        .map((field) => [field.jsonName, fieldOf(field, depth)]),
    );
  }

  return fromJson(type, messageOf(type, 0), { registry });
}
