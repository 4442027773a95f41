import {
  type AliasDraft,
  type ClassDraft,
  type Draft,
  type EnumDraft,
  type FieldDraft,
  initialOf,
  isMutable,
} from '../draft/draft.js';
import { Expressions } from './expressions.js';
import { Imports } from './imports.js';
import { type Code, comment, group, layOut, oneLine, prefixed, quoted, WIDTH } from './layout.js';
import { inDefinitionOrder } from './order.js';

const INDENT = '  ';

/** A TypeScript module that exports the types of a draft, as classes with decorators. */
export function toTypeScript({ declarations }: Draft): string {
  const imports = new Imports();
  const printer = new Printer(imports);
  const body = inDefinitionOrder(declarations).map((declaration) => {
    const doc = comment(declaration.doc);
    if (declaration.kind === 'class') return doc + printer.class(declaration);
    return doc + (declaration.kind === 'enum' ? printer.enum(declaration) : printer.alias(declaration));
  });
  return body.length === 0 ? 'export {};\n' : [String(imports), ...body].join('\n');
}

class Printer {
  private readonly print: Expressions;

  constructor(private readonly imports: Imports) {
    this.print = new Expressions(imports);
  }

  class(type: ClassDraft): string {
    const { name, base, options } = type;
    const decorator = layOut(group(`@${this.imports.value('model')}(`, [this.print.options(options)], ')'));
    const head = `export ${options.abstract ? 'abstract ' : ''}class ${name}${base ? ` extends ${base.name}` : ''}`;
    const fields = type.fields.map((field) => this.field(field));
    const isDense = fields.every((field) => !field.trimEnd().includes('\n'));
    this.print.defined.add(type);
    return `${decorator}\n${head} {${fields.length > 0 ? '\n' : ''}${fields.join(isDense ? '' : '\n')}}\n`;
  }

  enum({ name, constants, options, typeName }: EnumDraft): string {
    const define = (source: Code): Code =>
      group(`${this.imports.value('t')}.enum(`, [source, this.print.options(options)], ')');
    if (typeName === undefined) {
      const values = constants.map((constant) => quoted(constant.name));
      return this.constant(name, define(group('[', values, ']')));
    }
    const members = constants.map(
      (member) => `${comment(member.doc, INDENT)}${INDENT}${member.name} = ${member.number},\n`,
    );
    return `export enum ${name} {\n${members.join('')}}\n${layOut(prefixed(`export const ${typeName} = `, define(name)))};\n`;
  }

  alias({ name, type }: AliasDraft): string {
    return this.constant(name, this.print.type(type));
  }

  /** A `Type`, and the static type of its values under the same name. */
  private constant(name: string, type: Code): string {
    const value = layOut(prefixed(`export const ${name} = `, type));
    return `${value};\nexport type ${name} = ${this.imports.type('Infer')}<typeof ${name}>;\n`;
  }

  private field(field: FieldDraft): string {
    const { type, options } = field;
    const initial = initialOf(field);
    const value = initial === undefined ? undefined : this.print.value(initial, type);
    const printed = value === undefined ? undefined : { default: prefixed(isMutable(initial) ? '() => ' : '', value) };
    const parts = [this.print.type(type), this.print.options(options, printed)];
    const decorator = group(`@${this.imports.value('field')}(`, parts, ')');
    const property = this.property(field, value);
    const line = `${INDENT}${oneLine(decorator)} ${oneLine(property)};`;
    const code =
      line.length <= WIDTH ? line : `${INDENT}${layOut(decorator, INDENT)}\n${INDENT}${layOut(property, INDENT)};`;
    return `${comment(field.doc, INDENT)}${code}\n`;
  }

  private property({ key, type }: FieldDraft, value: Code | undefined): Code {
    const staticType = this.print.staticType(type);
    if (value === undefined) return `${key}${type.kind === 'optional' ? '?' : '!'}: ${staticType}`;
    const isInferred = type.kind === 'scalar' && staticType !== 'Uint8Array';
    return prefixed(isInferred ? `${key} = ` : `${key}: ${staticType} = `, value);
  }
}
