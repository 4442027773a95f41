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
import { type Code, comment, group, layOut, oneLine, prefixed, propertyName, quoted, WIDTH } from './layout.js';
import { inDefinitionOrder } from './order.js';

const INDENT = '  ';

/**
 * For each name in a statement, the compiler looks back through all the statements before it. In a module of more
 * declarations than this, that outweighs the checking itself, so the models are defined in one expression at the end.
 */
const MOST_STATEMENTS = 1000;

export interface TypeScriptOptions {
  /** With `false`, the code has neither decorators nor `enum`, and so runs wherever types can be stripped. Default: `true`. */
  readonly decorators?: boolean;
}

/** A TypeScript module that exports the types of a draft, as classes. */
export function toTypeScript(draft: Draft, options: TypeScriptOptions = {}): string {
  return printModule(draft, new Map(), options);
}

/** `foreign` are the declarations that it uses of other modules, with their specifiers. */
export function printModule(
  { declarations, codecs = [] }: Draft,
  foreign: ReadonlyMap<Declaration, string>,
  { decorators = true }: TypeScriptOptions,
): string {
  const imports = new Imports();
  const printer = new Printer(imports, decorators, declarations.length > MOST_STATEMENTS);
  for (const [declaration, from] of foreign) {
    imports.value(declaration.name, from);
    if (declaration.kind === 'class') printer.print.defined.add(declaration);
  }
  const body = [
    ...codecs.map((codec) => printer.codec(codec)),
    ...inDefinitionOrder(declarations).map(
      (declaration) => comment(declaration.doc) + printer[declaration.kind](declaration as never),
    ),
    ...printer.deferredModels(),
  ];
  return body.length === 0 ? 'export {};\n' : [String(imports), ...body].join('\n');
}

class Printer {
  readonly print: Expressions;
  private readonly deferred: Code[] = [];

  constructor(
    private readonly imports: Imports,
    private readonly decorators: boolean,
    private readonly defersModels: boolean,
  ) {
    this.print = new Expressions(imports);
  }

  class(type: ClassDraft): string {
    const { name, options, fields } = type;
    const decorator = this.decorators && group(`@${this.imports.value('model')}(`, [this.print.options(options)], ')');
    const declaration = this.declaration(type);
    this.print.defined.add(type);
    if (decorator) return `${layOut(decorator)}\n${declaration}`;
    const specs = group(
      '{',
      fields.map((field) => prefixed(`${propertyName(field.key)}: `, this.spec(field))),
      '}',
    );
    const model =
      fields.length > 0 ? this.print.options({ ...options, fields }, { fields: specs }) : this.print.options(options);
    const call = group(`${this.imports.value('define')}(`, [name, model], ')');
    if (!this.defersModels) return `${declaration}${layOut(call)};\n`;
    this.deferred.push(call);
    return declaration;
  }

  deferredModels(): string[] {
    if (this.deferred.length === 0) return [];
    const list = layOut(group('return [', this.deferred, ']'), INDENT);
    const reason = '// TypeScript checks one list in a function much faster than this many statements.';
    return [`${reason}\nfunction defineModels(): unknown[] {\n${INDENT}${list};\n}\ndefineModels();\n`];
  }

  private declaration(type: ClassDraft): string {
    const { name, base, options } = type;
    const head = `export ${options.abstract ? 'abstract ' : ''}class ${name}${base ? ` extends ${base.name}` : ''}`;
    const inherited = new Set(lineage(base).flatMap(({ fields }) => fields.map(({ key }) => key)));
    const fields = type.fields.map((field) => this.field(field, inherited.has(field.key)));
    const isDense = fields.every((field) => !field.trimEnd().includes('\n'));
    const body = fields.join(isDense ? '' : '\n') + this.constructorOf(type);
    return `${head} {${fields.length > 0 ? '\n' : ''}${body}}\n`;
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
    const members = (labelOf: (key: string) => string): string =>
      constants
        .map(
          ({ name: key, number, doc }) =>
            `${comment(doc, INDENT)}${INDENT}${labelOf(key)} ${this.print.value(number)},\n`,
        )
        .join('');
    const asProperty = (key: string): string => `${propertyName(key)}:`;
    const type = `${layOut(prefixed(`export const ${typeName} = `, define(name)))};\n`;
    // A TypeScript enum cannot hold bigints.
    if (constants.some(({ number }) => typeof number === 'bigint')) {
      return `export const ${name} = {\n${members(asProperty)}};\nexport type ${name} = bigint;\n${type}`;
    }
    if (this.decorators) return `export enum ${name} {\n${members((key) => `${key} =`)}}\n${type}`;
    const values = `export const ${name} = ${this.imports.value('numericEnum')}({\n${members(asProperty)}});\n`;
    return `${values}${type}export type ${name} = ${this.imports.type('Infer')}<typeof ${typeName}>;\n`;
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
    const modifiers = (overrides ? 'override ' : '') + (field.readonly ? 'readonly ' : '');
    const parts = [
      ...(this.decorators ? [this.decorator(field)] : []),
      prefixed(modifiers, this.property(field, overrides)),
    ];
    const line = `${INDENT}${parts.map(oneLine).join(' ')};`;
    const code = line.length <= WIDTH ? line : `${parts.map((part) => INDENT + layOut(part, INDENT)).join('\n')};`;
    return `${comment(field.doc, INDENT)}${code}\n`;
  }

  private decorator(field: FieldDraft): Code {
    const options = hasOptions(field) ? [this.print.options(field.options, this.defaultOf(field))] : [];
    return group(`@${this.imports.value('field')}(`, [this.print.type(field.type), ...options], ')');
  }

  /** The field's entry in `define`. */
  private spec(field: FieldDraft): Code {
    const type = this.print.type(field.type);
    return hasOptions(field)
      ? this.print.options({ type, ...field.options }, { type, ...this.defaultOf(field) })
      : type;
  }

  private defaultOf({ type, options }: FieldDraft): Record<string, Code> {
    if (options.default === undefined) return {};
    const value = this.print.value(options.default, type);
    if (!isMutable(options.default)) return { default: value };
    // The compiler would widen the literals that the function returns.
    return { default: prefixed(`(): ${this.print.staticType(type)} => `, value) };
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

function hasOptions({ options }: FieldDraft): boolean {
  return Object.keys(options).length > 0;
}
