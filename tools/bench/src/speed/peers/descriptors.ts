import * as es from '@bufbuild/protobuf';
import * as wkt from '@bufbuild/protobuf/wkt';

/** The fields of each message, as in a `.proto` file: `repeated Line lines = 7`. The number defaults to the position. */
export type Messages = Readonly<Record<string, readonly string[]>>;
export type Enums = Readonly<Record<string, readonly string[]>>;

/** protobuf-es takes descriptors, and has no parser. */
export function descriptorSet(messages: Messages, enums: Enums = {}): wkt.FileDescriptorSet {
  const imports = [
    wkt.file_google_protobuf_any,
    wkt.file_google_protobuf_duration,
    wkt.file_google_protobuf_struct,
    wkt.file_google_protobuf_timestamp,
  ].map(({ proto }) => proto);
  const file = es.fromJson(wkt.FileDescriptorProtoSchema, {
    name: 'bench.proto',
    syntax: 'proto3',
    dependency: imports.map(({ name }) => name),
    enumType: Object.entries(enums).map(([name, values]) => ({
      name,
      value: values.map((name, number) => ({ name, number })),
    })),
    messageType: Object.entries(messages).map(([name, fields]) => ({
      name,
      field: fields.map((field, index) => fieldOf(field, index, enums)),
    })),
  });
  return es.create(wkt.FileDescriptorSetSchema, { file: [...imports, file] });
}

function fieldOf(field: string, index: number, enums: Enums): es.JsonObject {
  const [declaration = '', number = index + 1] = field.split(' = ');
  const [name = '', type = '', label = 'optional'] = declaration.split(' ').reverse();
  const kind = type in enums ? 'enum' : /[A-Z]/.test(type) ? 'message' : type;
  return {
    name,
    jsonName: name.replace(/_(.)/g, (_, first: string) => first.toUpperCase()),
    number: Number(number),
    label: `LABEL_${label.toUpperCase()}`,
    type: `TYPE_${kind.toUpperCase()}`,
    ...(kind !== type && { typeName: `.${type}` }),
  };
}
