import { PolywireError } from '@polywire/core';
import { quote } from '@polywire/core/adapter';
import { groupBy } from '../collections.js';
import type {
  EnumDescriptor,
  Features,
  FieldDescriptor,
  FileDescriptor,
  MessageDescriptor,
  Scope,
} from './descriptor-set.js';
import { jsonNameOf } from './names.js';

// A descriptor is printed as the .proto file that it came from, so that both give the very same model.

const TYPES =
  '- double float int64 uint64 int32 fixed64 fixed32 bool string - - bytes uint32 - sfixed32 sfixed64 sint32 sint64';
const [STRING, GROUP, BYTES] = [9, 10, 12];
const [REQUIRED, REPEATED] = [2, 3];
const EDITIONS: Readonly<Record<number, string>> = { 1000: '2023', 1001: '2024', 1002: '2026' };
const FEATURES: Readonly<Record<keyof Features, readonly string[]>> = {
  field_presence: ['EXPLICIT', 'IMPLICIT', 'LEGACY_REQUIRED'],
  enum_type: ['OPEN', 'CLOSED'],
  repeated_field_encoding: ['PACKED', 'EXPANDED'],
  message_encoding: ['LENGTH_PREFIXED', 'DELIMITED'],
};

/** A declaration is found in a file's comments by the field numbers and indexes that lead to it. */
type Path = readonly number[];
/** The numbers of the fields that hold a scope's messages, enums and extensions. */
const IN_FILE = [4, 5, 7] as const;
const IN_MESSAGE = [3, 4, 6] as const;

export function textOf(file: FileDescriptor): string {
  return new Printer(file).text();
}

class Printer {
  private readonly syntax: string;
  private readonly comments: ReadonlyMap<string, Uint8Array | undefined>;

  constructor(private readonly file: FileDescriptor) {
    this.syntax = file.syntax || 'proto2';
    const comments = file.source?.comments ?? [];
    this.comments = new Map(comments.map(({ path, leading, trailing }) => [path.join(), leading ?? trailing]));
  }

  text(): string {
    const { file, syntax } = this;
    const edition = EDITIONS[file.edition ?? 0] ?? `number ${file.edition}`;
    return [
      syntax === 'editions' ? `edition = "${edition}";` : `syntax = "${word(syntax)}";`,
      ...(file.package ? [`package ${word(file.package)};`] : []),
      ...file.imports.map((name) => `import ${JSON.stringify(name)};`),
      ...featuresOf(file.options).map(statementOf),
      ...this.declarations(file, [], IN_FILE, []),
      ...file.services.map(({ name }) => `service ${word(name)} {}`),
    ].join('\n');
  }

  /** Map entries and groups are declared by their fields. */
  private declarations(scope: Scope, path: Path, numbers: Path, fields: readonly FieldDescriptor[]): string[] {
    const [messages, enums, extensions] = numbers.map((number): Path => [...path, number]) as [Path, Path, Path];
    const groups = new Set([...fields, ...scope.extensions].map((field) => this.groupOf(field, scope)));
    return [
      ...scope.messages.flatMap((message, i) => {
        if (message.options?.mapEntry || groups.has(message)) return [];
        return `${this.comment([...messages, i])}message ${word(message.name)} ${this.body(message, [...messages, i])}`;
      }),
      ...scope.enums.map((descriptor, i) => this.enum(descriptor, [...enums, i])),
      ...scope.extensions.map(
        (field, i) => `extend ${word(field.extendee)} {\n${this.field(field, [...extensions, i], scope, messages)}\n}`,
      ),
    ];
  }

  private body(message: MessageDescriptor, path: Path): string {
    const { fields, oneofs, options } = message;
    const print = (field: FieldDescriptor): string =>
      this.field(field, [...path, 2, fields.indexOf(field)], message, [...path, IN_MESSAGE[0]]);
    const members = [...groupBy(fields, (field) => (isInOneof(field) ? field.oneofIndex! : field))].map(([key, own]) =>
      typeof key === 'number' ? `oneof ${word(oneofs[key]?.name)} {\n${own.map(print).join('\n')}\n}` : print(key),
    );
    const settings = [...featuresOf(options), ...(options?.messageSet ? ['message_set_wire_format = true'] : [])];
    const inner = this.declarations(message, path, IN_MESSAGE, fields);
    return ['{', ...settings.map(statementOf), ...members, ...inner, '}'].join('\n');
  }

  private field(field: FieldDescriptor, path: Path, scope: Scope, messages: Path): string {
    const { name, number, jsonName, defaultValue, options } = field;
    const group = this.groupOf(field, scope);
    const entry = field.label === REPEATED ? this.nested(field, scope) : undefined;
    const settings = [
      ...(defaultValue === undefined ? [] : [`default = ${defaultOf(field, defaultValue)}`]),
      ...(jsonName === undefined || jsonName === jsonNameOf(name) ? [] : [`json_name = ${JSON.stringify(jsonName)}`]),
      ...(options?.packed === undefined ? [] : [`packed = ${options.packed}`]),
      ...featuresOf(options),
    ];
    const head = entry?.options?.mapEntry
      ? `map<${entry.fields.map(typeOf).join(', ')}> ${word(name)}`
      : `${this.labelOf(field)}${group ? `group ${word(group.name)}` : `${typeOf(field)} ${word(name)}`}`;
    const end = group ? ` ${this.body(group, [...messages, scope.messages.indexOf(group)])}` : ';';
    return `${this.comment(path)}${head} = ${number}${settings.length > 0 ? ` [${settings.join(', ')}]` : ''}${end}`;
  }

  private labelOf(field: FieldDescriptor): string {
    if (field.label === REPEATED) return 'repeated ';
    if (field.label === REQUIRED) return 'required ';
    return field.proto3Optional || (this.syntax === 'proto2' && !isInOneof(field)) ? 'optional ' : '';
  }

  private enum({ name, values, options }: EnumDescriptor, path: Path): string {
    const settings = [...featuresOf(options), ...(options?.allowAlias ? ['allow_alias = true'] : [])];
    const constants = values.map(
      (value, i) => `${this.comment([...path, 2, i])}${word(value.name)} = ${value.number};`,
    );
    return [`${this.comment(path)}enum ${word(name)} {`, ...settings.map(statementOf), ...constants, '}'].join('\n');
  }

  private groupOf(field: FieldDescriptor, scope: Scope): MessageDescriptor | undefined {
    return field.type === GROUP && this.syntax === 'proto2' ? this.nested(field, scope) : undefined;
  }

  private nested({ typeName }: FieldDescriptor, { messages }: Scope): MessageDescriptor | undefined {
    return messages.find(({ name }) => typeName?.endsWith(`.${name}`));
  }

  private comment(path: Path): string {
    const text = new TextDecoder().decode(this.comments.get(path.join())).trimEnd();
    return text && `${text.replace(/^/gm, '//')}\n`;
  }
}

function isInOneof({ oneofIndex, proto3Optional }: FieldDescriptor): boolean {
  return oneofIndex !== undefined && !proto3Optional;
}

function typeOf({ type, typeName }: FieldDescriptor): string {
  return word(typeName || TYPES.split(' ')[type]);
}

function featuresOf(options: { readonly features?: Features | undefined } | undefined): string[] {
  return Object.entries(options?.features ?? {}).flatMap(([name, number]) =>
    number ? `features.${name} = ${word(FEATURES[name as keyof Features][number - 1])}` : [],
  );
}

function statementOf(setting: string): string {
  return `option ${setting};`;
}

/** A descriptor has a string as it is, and bytes with the escapes of C. */
function defaultOf({ type }: FieldDescriptor, value: Uint8Array): string {
  if (type === STRING) return literalOf(value);
  const text = new TextDecoder().decode(value);
  return type === BYTES ? `"${checked(text, /^(?:[^"\\\n]|\\.)*$/)}"` : checked(text, /^[\w.+-]+$/);
}

function literalOf(value: Uint8Array): string {
  return `"${Array.from(value, (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')}"`;
}

function word(name: string | undefined): string {
  return checked(name ?? '', /^\.?[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*$/);
}

function checked(text: string, pattern: RegExp): string {
  if (pattern.test(text)) return text;
  throw new PolywireError('malformed', `The descriptor set has ${quote(text)} in place of a name or a value`);
}
