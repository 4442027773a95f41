import {
  type AliasDraft,
  type ClassDraft,
  type CodecDraft,
  type Declaration,
  type Draft,
  type EnumDraft,
  type FieldDraft,
  initialOf,
  type InterfaceDraft,
  isMutable,
  lineage,
} from '../draft/draft.js';
import { pascalCase } from '../draft/names.js';
import { Expressions } from './expressions.js';
import { Imports } from './imports.js';
import { type Code, comment, group, layOut, oneLine, prefixed, quoted, WIDTH } from './layout.js';
import { inDefinitionOrder } from './order.js';

const INDENT = '  ';

/** A TypeScript module that exports the types of a draft, as classes with decorators. */
export function toTypeScript(draft: Draft): string {
  return printModule(draft, new Map());
}

/** `foreign` are the declarations that it uses of other modules, with their specifiers. */
export function printModule({ declarations, codecs = [] }: Draft, foreign: ReadonlyMap<Declaration, string>): string {
  const imports = new Imports();
  const printer = new Printer(imports);
  for (const [declaration, from] of foreign) {
    imports.value(declaration.name, from);
    if (declaration.kind === 'class') printer.print.defined.add(declaration);
  }
  const body = [
    ...codecs.map((codec) => printer.codec(codec)),
    ...inDefinitionOrder(declarations).map(
      (declaration) => comment(declaration.doc) + printer[declaration.kind](declaration as never),
    ),
  ];
  return body.length === 0 ? 'export {};\n' : [String(imports), ...body].join('\n');
}

class Printer {
  readonly print: Expressions;

  constructor(private readonly imports: Imports) {
    this.print = new Expressions(imports);
  }

  class(type: ClassDraft): string {
    const { name, base, options } = type;
    const decorator = layOut(group(`@${this.imports.value('model')}(`, [this.print.options(options)], ')'));
    const head = `export ${options.abstract ? 'abstract ' : ''}class ${name}${base ? ` extends ${base.name}` : ''}`;
    const inherited = new Set(lineage(base).flatMap(({ fields }) => fields.map(({ key }) => key)));
    const fields = type.fields.map((field) => this.field(field, inherited.has(field.key)));
    const isDense = fields.every((field) => !field.trimEnd().includes('\n'));
    this.print.defined.add(type);
    const body = fields.join(isDense ? '' : '\n') + this.constructorOf(type);
    return `${decorator}\n${head} {${fields.length > 0 ? '\n' : ''}${body}}\n`;
  }

  /** An initializer would count as setting a member with `presence`. */
  private constructorOf({ base, fields }: ClassDraft): string {
    const keys = fields.filter(({ options }) => options.presence).map(({ key }) => quoted(key));
    if (keys.length === 0) return '';
    const inner = INDENT + INDENT;
    const call = layOut(group(`${this.imports.value('unset')}(`, ['this', ...keys], ')'), inner);
    return `\n${INDENT}constructor() {\n${base ? `${inner}super();\n` : ''}${inner}${call};\n${INDENT}}\n`;
  }

  interface({ name, options, classes }: InterfaceDraft): string {
    const parts = [quoted(name), ...(Object.keys(options).length > 0 ? [this.print.options(options)] : [])];
    const token = group(`export const ${name} = ${this.imports.value('t')}.interface<${name}>(`, parts, ')');
    return `export type ${name} = ${classes.map((type) => type.name).join(' | ') || 'object'};\n${layOut(token)};\n`;
  }

  enum({ name, constants, options, typeName, flags }: EnumDraft): string {
    const define = (source: Code): Code =>
      group(`${this.imports.value('t')}.${flags ? 'flags' : 'enum'}(`, [source, this.print.options(options)], ')');
    if (typeName === undefined) {
      const values = constants.map((constant) => quoted(constant.name));
      return this.constant(name, define(group('[', values, ']')));
    }
    // A TypeScript enum cannot hold bigints.
    const isWide = constants.some(({ number }) => typeof number === 'bigint');
    const members = constants
      .map(
        ({ name: key, number, doc }) =>
          `${comment(doc, INDENT)}${INDENT}${key}${isWide ? `: ${number}n` : ` = ${number}`},\n`,
      )
      .join('');
    const values = isWide
      ? `export const ${name} = {\n${members}};\nexport type ${name} = bigint;`
      : `export enum ${name} {\n${members}}`;
    return `${values}\n${layOut(prefixed(`export const ${typeName} = `, define(name)))};\n`;
  }

  codec({ name, format, options }: CodecDraft): string {
    const type = this.imports.type(`${pascalCase(format)}Options`, format);
    const value = layOut(prefixed(`export const ${name}: ${type} = `, this.print.options(options)));
    return `${comment(`For \`${format}(type, ${name})\`.`)}${value};\n`;
  }

  alias({ name, type }: AliasDraft): string {
    return this.constant(name, this.print.type(type));
  }

  /** A `Type`, and the static type of its values under the same name. */
  private constant(name: string, type: Code): string {
    const value = layOut(prefixed(`export const ${name} = `, type));
    return `${value};\nexport type ${name} = ${this.imports.type('Infer')}<typeof ${name}>;\n`;
  }

  private field(field: FieldDraft, overrides: boolean): string {
    const { type, options } = field;
    const printed =
      options.default === undefined
        ? undefined
        : { default: prefixed(isMutable(options.default) ? '() => ' : '', this.print.value(options.default, type)) };
    const parts = [
      this.print.type(type),
      ...(Object.keys(options).length > 0 ? [this.print.options(options, printed)] : []),
    ];
    const decorator = group(`@${this.imports.value('field')}(`, parts, ')');
    const modifiers = (overrides ? 'override ' : '') + (field.readonly ? 'readonly ' : '');
    const property = prefixed(modifiers, this.property(field, overrides));
    const line = `${INDENT}${oneLine(decorator)} ${oneLine(property)};`;
    const code =
      line.length <= WIDTH ? line : `${INDENT}${layOut(decorator, INDENT)}\n${INDENT}${layOut(property, INDENT)};`;
    return `${comment(field.doc, INDENT)}${code}\n`;
  }

  private property(field: FieldDraft, overrides: boolean): Code {
    const { key, type } = field;
    const initial = initialOf(field);
    const staticType = this.print.staticType(type);
    const declared = `${key}${type.kind === 'optional' ? '?' : ''}: ${staticType}`;
    if (initial === undefined) {
      // The compiler lets a subclass declare a property again only with an initializer.
      if (overrides) return `${declared} = undefined!`;
      return type.kind === 'optional' ? declared : `${key}!: ${staticType}`;
    }
    const isInferred = type.kind === 'scalar' && staticType !== 'Uint8Array' && !field.readonly;
    return prefixed(`${isInferred ? key : declared} = `, this.print.value(initial, type));
  }
}
