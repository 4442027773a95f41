import type { Plan } from '@polywire/core/adapter';
import {
  capitalized,
  type Declaration,
  identifier,
  loosely,
  type ProtoEnum,
  type ProtoField,
  type ProtoMessage,
  Scope,
} from './syntax.js';

/** The words that would be taken for something else at the start of a field or of an enum's value, and the packages. */
const RESERVED =
  `bool bytes double float string int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64
  enum extend extensions group map message oneof option optional repeated required reserved bcl google polywire`.split(
    /\s+/,
  );

const ZERO_LITERALS = ['0', 'false', '""'];

/** Names and prints the declarations of one file. */
export class Printer {
  /** proto3 has no groups and no defaults but zero. */
  readonly syntax: 'proto2' | 'proto3';
  private readonly hasGroups: boolean;
  private readonly names = new Map<Declaration, string>();
  private readonly values = new Map<ProtoEnum, ProtoEnum['values']>();

  constructor(
    declarations: readonly Declaration[],
    private readonly plan: Plan,
  ) {
    const fields = declarations.flatMap((declaration) => (declaration.kind === 'message' ? declaration.fields : []));
    this.hasGroups = fields.some(({ group }) => group);
    this.syntax = this.hasGroups || fields.some(hasOwnDefault) ? 'proto2' : 'proto3';
    const scope = new Scope(RESERVED);
    for (const declaration of declarations) this.names.set(declaration, scope.grant(declaration.name));
    for (const declaration of declarations) {
      if (declaration.kind === 'enum')
        this.values.set(declaration, valuesOf(declaration, this.nameOf(declaration), scope));
    }
  }

  nameOf(declaration: Declaration): string {
    return this.names.get(declaration) ?? `${declaration.home!.package}.${declaration.name}`;
  }

  declaration(declaration: Declaration): string[] {
    const head = `${declaration.kind} ${this.nameOf(declaration)}`;
    if (declaration.kind === 'message') return block(head, this.body(declaration, []));
    const values = this.values.get(declaration)!;
    const hasAliases = new Set(values.map(([, number]) => number)).size < values.length;
    const lines = values.map(([name, number]) => `${name} = ${number};`);
    return block(head, hasAliases ? ['option allow_alias = true;', ...lines] : lines);
  }

  /** `outer` are the messages whose groups are being spelled out. */
  private body(message: ProtoMessage, outer: readonly ProtoMessage[]): string[] {
    if (outer.includes(message)) {
      this.plan.fault(`${message.name}: a .proto file cannot describe a group inside itself. Store it without 'group'`);
      return [];
    }
    const scope = new Scope([], loosely);
    const fields = message.fields.toSorted((a, b) => a.number - b.number);
    const names = new Map(fields.map((field) => [field, scope.grant(field.name)]));
    const linesOf = (oneof: string | undefined): string[] =>
      fields
        .filter((field) => field.oneof === oneof)
        .flatMap((field) => this.field(field, names.get(field)!, [...outer, message]));
    const oneofs = [...new Set(fields.flatMap(({ oneof }) => oneof ?? []))];
    return [...linesOf(undefined), ...oneofs.flatMap((oneof) => block(`oneof ${scope.grant(oneof)}`, linesOf(oneof)))];
  }

  private field(field: ProtoField, name: string, outer: readonly ProtoMessage[]): string[] {
    const { type, number, key, comment } = field;
    const label = this.labelOf(field);
    if (field.group)
      return block(`${label}group ${capitalized(name)} = ${number}`, this.body(type as ProtoMessage, outer));
    const typeName = key ? `map<${key}, ${this.typeName(type)}>` : this.typeName(type);
    const options = this.optionsOf(field);
    return [`${label}${typeName} ${name} = ${number}${options && ` [${options}]`};${comment ? ` // ${comment}` : ''}`];
  }

  private labelOf({ label, oneof, key, type }: ProtoField): string {
    if (oneof !== undefined || key !== undefined) return '';
    if (label === 'repeated') return 'repeated ';
    const isMessage = typeof type !== 'string' && type.kind === 'message';
    return this.syntax === 'proto2' || (label === 'optional' && !isMessage) ? 'optional ' : '';
  }

  private optionsOf(field: ProtoField): string {
    const { packed, type } = field;
    if (packed === (this.syntax === 'proto2')) return `packed = ${packed}`;
    if (!hasOwnDefault(field)) return '';
    const value = this.values.get(type as ProtoEnum)?.find(([, number]) => String(number) === field.default);
    return `default = ${value?.[0] ?? field.default}`;
  }

  /** A leading point passes over the nested types that a group, or a map with its `…Entry`, declares. */
  private typeName(type: ProtoField['type']): string {
    if (typeof type === 'string') return type;
    const name = this.nameOf(type);
    const mayBeHidden = !this.names.has(type) || this.hasGroups || name.endsWith('Entry');
    return mayBeHidden ? `.${name}` : name;
  }
}

function hasOwnDefault(field: ProtoField): boolean {
  return field.default !== undefined && !ZERO_LITERALS.includes(field.default);
}

/** Zero comes first. The values of all enums share the scope of the file, so they get a prefix where they must. */
function valuesOf({ values }: ProtoEnum, name: string, file: Scope): ProtoEnum['values'] {
  const zeros = values.filter(([, number]) => number === 0);
  const first = zeros.length > 0 ? zeros : [[`${name}_UNSPECIFIED`, 0] as const];
  const prefix = values.some(([value]) => file.has(identifier(value))) ? `${name}_` : '';
  // protoc compares values without the name of their enum in front.
  const own = new Scope([], (value) => loosely(value).replace(new RegExp(`^${loosely(name)}(?=.)`), ''));
  return [...first, ...values.filter(([, number]) => number !== 0)].map(([value, number]) => {
    const isPlaceholder = number === 0 && zeros.length === 0;
    return [file.grant((isPlaceholder ? '' : prefix) + own.grant(value)), number];
  });
}

function block(head: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [`${head} {}`] : [`${head} {`, ...lines.map((line) => `  ${line}`), '}'];
}
