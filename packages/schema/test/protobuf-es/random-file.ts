import { create, ScalarType } from '@bufbuild/protobuf';
import { FileDescriptorProtoSchema } from '@bufbuild/protobuf/wkt';

// Each declaration is drawn as its text in a .proto file and as the descriptor that protoc makes of that.

const SCALARS = Object.keys(ScalarType).filter((name) => /^[A-Z]/.test(name));
const KEYS = SCALARS.filter((name) => !/DOUBLE|FLOAT|BYTES/.test(name));
const WRAPPERS = ['Bool', 'Bytes', 'Double', 'Float', 'Int32', 'Int64', 'String', 'UInt32', 'UInt64'];
const WELL_KNOWN = ['Any', 'Duration', 'Empty', 'FieldMask', 'ListValue', 'Struct', 'Timestamp', 'Value'];
export const IMPORTS = ['any', 'duration', 'empty', 'field_mask', 'struct', 'timestamp', 'wrappers'].map(
  (name) => `google/protobuf/${name}.proto`,
);
const NAMES = ['a#', 'first_name#', 'firstName#', 'Upper#', 'ALL_CAPS#', '_lead#', 'two__bars#_', 'digit_#', 'x#_y_z'];
const DEFAULTS = {
  DOUBLE: ['1.5', '-inf', 'nan', '0'],
  FLOAT: ['0.1', 'inf'],
  BOOL: ['true', 'false'],
  STRING: ['é', ''],
  BYTES: [String.raw`\001\377a`],
  INT64: ['-9007199254740993'],
  UINT64: ['18446744073709551615'],
};
const FEATURES = {
  fieldPresence: ['field_presence', 'EXPLICIT', 'IMPLICIT', 'LEGACY_REQUIRED'],
  enumType: ['enum_type', 'OPEN', 'CLOSED'],
  repeatedFieldEncoding: ['repeated_field_encoding', 'PACKED', 'EXPANDED'],
  messageEncoding: ['message_encoding', 'LENGTH_PREFIXED', 'DELIMITED'],
};
const [OPTIONAL, REQUIRED, REPEATED] = [1, 2, 3];
const [GROUP, MESSAGE, ENUM] = [10, 11, 14];

const camel = (name) => name.replace(/_+(.?)/g, (_, first) => first.toUpperCase());
const settingsOf = (features) =>
  Object.entries(features).map(([key, value]) => `features.${FEATURES[key][0]} = ${FEATURES[key][value]}`);
const optionsOf = (features) => settingsOf(features).map((setting) => `option ${setting};`);
const textOf = (parts) => parts.map(({ text }) => text).join('\n');

export function randomFile({ below, oneIn, pick, upTo }) {
  const syntax = pick(['proto2', 'proto3', '2023', '2024']);
  const isEdition = !syntax.startsWith('proto');
  const someFeatures = (...keys) =>
    Object.fromEntries(keys.filter(() => isEdition && oneIn(3)).map((key) => [key, 1 + below(2)]));
  const fileFeatures = someFeatures(...Object.keys(FEATURES));
  const names = ['M', ...upTo(2, (index) => `Other${index}`)];
  const enums = ['E', ...upTo(1, () => 'F')].map(enumOf);
  let serial = 0;

  function enumOf(name) {
    const features = someFeatures('enumType');
    const closed = syntax === 'proto2' || (features.enumType ?? fileFeatures.enumType) === 2;
    const numbers = [closed && oneIn(3) ? 7 : 0, ...upTo(3, () => pick([1, 2, -1, 2 ** 31 - 1]))];
    const value = numbers.map((number, index) => ({ name: `${name}_${'ABCD'[index]}`, number }));
    const allowAlias = new Set(numbers).size < numbers.length || undefined;
    const body = [...optionsOf(features), allowAlias ? 'option allow_alias = true;' : ''].join(' ');
    const text = `enum ${name} { ${body} ${value.map((entry) => `${entry.name} = ${entry.number};`).join(' ')} }`;
    return { text, closed, name, value, options: { allowAlias, features } };
  }

  function typeOf(inMap) {
    const scalar = pick(SCALARS);
    const own = pick(enums);
    const message = (text) => ({ text, type: MESSAGE, typeName: `.${text.includes('.') ? '' : 'shop.v1.'}${text}` });
    const choice = below(10);
    if (choice < 2) return message(pick(names));
    if (choice === 2) return message(`google.protobuf.${pick(WELL_KNOWN)}`);
    if (choice === 3 && oneIn(3)) return { ...message('google.protobuf.NullValue'), type: ENUM };
    if (choice === 3) return message(`google.protobuf.${pick(WRAPPERS)}Value`);
    if (choice < 6 && !(inMap && own.value[0].number !== 0)) return { ...message(own.name), type: ENUM, own };
    return { text: scalar.toLowerCase(), type: ScalarType[scalar], scalar };
  }

  function mapOf(scope, name, number) {
    const [key, { text, type, typeName }] = [pick(KEYS), typeOf(true)];
    const field = [
      { name: 'key', jsonName: 'key', number: 1, label: OPTIONAL, type: ScalarType[key] },
      { name: 'value', jsonName: 'value', number: 2, label: OPTIONAL, type, typeName },
    ];
    const nested = { name: `${camel(`_${name}`)}Entry`, field, options: { mapEntry: true } };
    const entry = { type: MESSAGE, typeName: `${scope}.${nested.name}`, label: REPEATED, nested };
    return {
      text: `map<${key.toLowerCase()}, ${text}> ${name} = ${number};`,
      name,
      jsonName: camel(name),
      number,
      ...entry,
    };
  }

  function groupOf(scope, number, label, prefix) {
    const { text, ...nested } = messageOf(scope, `TwoWords${serial++}`, oneIn(4) ? 2 : 1);
    const name = nested.name.toLowerCase();
    const group = { type: GROUP, typeName: `${scope}.${nested.name}`, nested };
    return { text: `${prefix}group ${nested.name} = ${number} ${text}`, name, jsonName: name, number, label, ...group };
  }

  /** `place` is 'message', 'oneof' or 'extend'. */
  function fieldOf(scope, number, place) {
    const name = pick(NAMES).replace('#', serial++);
    if (place === 'message' && oneIn(7)) return mapOf(scope, name, number);
    const { text: typeText, type, typeName, scalar, own } = typeOf(false);
    const isMessage = type === MESSAGE;
    const repeated = place !== 'oneof' && oneIn(4);
    const mayChoose = place === 'message' && !repeated && !isMessage;
    const required = mayChoose && syntax === 'proto2' && oneIn(8);
    const label = repeated ? REPEATED : required ? REQUIRED : OPTIONAL;
    const proto3Optional = (mayChoose && syntax === 'proto3' && oneIn(3)) || undefined;
    const isLabelled = repeated || proto3Optional || (syntax === 'proto2' && place !== 'oneof');
    const prefix = isLabelled ? ['', 'optional ', 'required ', 'repeated '][label] : '';
    if (syntax === 'proto2' && !required && oneIn(12)) return groupOf(scope, number, label, prefix);

    const packable = repeated && !isMessage && !/STRING|BYTES/.test(scalar);
    const features = someFeatures(...(packable ? ['repeatedFieldEncoding'] : isMessage ? ['messageEncoding'] : []));
    const inherited = fileFeatures.fieldPresence ?? 1;
    if (isEdition && mayChoose && (own?.closed || oneIn(3)))
      features.fieldPresence = pick([1, 1, own?.closed ? 1 : 2, 3]);
    const hasPresence = syntax === 'proto2' || (isEdition && (features.fieldPresence ?? inherited) !== 2);
    const packed = packable && !isEdition && oneIn(2) ? oneIn(2) : undefined;
    const literals = own ? own.value.map((entry) => entry.name) : scalar && (DEFAULTS[scalar] ?? ['0', '4096']);
    const defaultValue = hasPresence && !repeated && literals && oneIn(3) ? pick(literals) : undefined;
    const ownJsonName = place !== 'extend' && oneIn(8) ? `${pick(['@', 'a b', 'é', 'Snake_'])}${number}` : undefined;
    const settings = [
      ...settingsOf(features),
      packed !== undefined && `packed = ${packed}`,
      defaultValue !== undefined && `default = ${/STRING|BYTES/.test(scalar) ? `"${defaultValue}"` : defaultValue}`,
      ownJsonName && `json_name = "${ownJsonName}"`,
    ].filter(Boolean);
    const text = `${prefix}${typeText} ${name} = ${number}${settings.length > 0 ? ` [${settings.join(', ')}]` : ''};`;
    const jsonName = ownJsonName ?? camel(name);
    return {
      text,
      name,
      jsonName,
      number,
      label,
      type,
      typeName,
      defaultValue,
      proto3Optional,
      options: { packed, features },
    };
  }

  function messageOf(outer, name, size) {
    const scope = `${outer}.${name}`;
    const numbers = [1, 2, 3, 4, 5, 6, 15, 16, 17, 2047, 2048, 18_999, 20_000, 2 ** 29 - 1];
    const next = (place) => fieldOf(scope, numbers.splice(below(numbers.length), 1)[0], place);
    const plain = upTo(size, () => next('message'));
    const oneofs = upTo(size > 1 ? 2 : 0, (oneofIndex) =>
      [0, ...upTo(2, Number)].map(() => ({ ...next('oneof'), oneofIndex })),
    );
    const oneofDecl = oneofs.map((_, index) => ({ name: `choice${index}` }));
    for (const field of plain.filter(({ proto3Optional }) => proto3Optional)) {
      field.oneofIndex = oneofDecl.push({ name: `${field.name.startsWith('_') ? 'X' : '_'}${field.name}` }) - 1;
    }
    const field = [...plain, ...oneofs.flat()];
    const extensionRange = syntax === 'proto3' ? [] : [{ start: 100, end: 200 }];
    const choices = oneofs.map((members, index) => `oneof choice${index} {\n${textOf(members)}\n}`);
    const text = ['{', textOf(plain), ...choices, syntax === 'proto3' ? '' : 'extensions 100 to 199;', '}'].join('\n');
    return { text, name, field, oneofDecl, extensionRange, nestedType: field.flatMap(({ nested }) => nested ?? []) };
  }

  const messages = names.map((name) => messageOf('.shop.v1', name, 8));
  const extension = upTo(syntax === 'proto3' ? 0 : 3, (index) => ({
    ...fieldOf('.shop.v1', 100 + index, 'extend'),
    extendee: `.shop.v1.${pick(names)}`,
  }));
  const text = [
    `${isEdition ? 'edition' : 'syntax'} = "${syntax}"; package shop.v1;`,
    ...IMPORTS.map((name) => `import "${name}";`),
    ...optionsOf(fileFeatures),
    syntax === '2024' ? 'option features.enforce_naming_style = STYLE_LEGACY;' : '',
    textOf(enums),
    ...messages.map((message) => `message ${message.name} ${message.text}`),
    ...extension.map((field) => `extend ${field.extendee} { ${field.text} }`),
  ].join('\n');
  const descriptor = create(FileDescriptorProtoSchema, {
    name: 'a.proto',
    package: 'shop.v1',
    dependency: IMPORTS,
    ...(isEdition ? { syntax: 'editions', edition: Number(syntax) - 1023 } : { syntax }),
    options: { features: { ...fileFeatures, enforceNamingStyle: syntax === '2024' ? 2 : undefined } },
    enumType: enums,
    messageType: [...messages, ...extension.flatMap(({ nested }) => nested ?? [])],
    extension,
  });
  return { text, descriptor };
}
