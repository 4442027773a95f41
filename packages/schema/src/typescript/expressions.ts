import { Decimal } from '@polywire/core';
import { dynamicKindOf, type ScalarName } from '@polywire/core/adapter';
import { type ClassDraft, type EnumDraft, lineage, makerOf, type TypeDraft, unwrapped } from '../draft/draft.js';
import { Expression } from '../draft/expression.js';
import type { Imports } from './imports.js';
import { type Code, group, prefixed, propertyName, quoted } from './layout.js';

const VALUE_CLASSES: Readonly<Partial<Record<string, string>>> = {
  decimal: 'Decimal',
  dateTime: 'DateTime',
  dateTimeOffset: 'DateTimeOffset',
  dateOnly: 'DateOnly',
  timeOnly: 'TimeOnly',
  timeSpan: 'TimeSpan',
};

const FORMATS = ['bson', 'json', 'msgpack', 'protobuf', 'xml'];

/** Prints types and values, and notes what they need imported. */
export class Expressions {
  /** The classes that exist at this point of the module. */
  readonly defined: Set<ClassDraft> = new Set();

  /** What is being printed runs later, when all classes exist. */
  private isDeferred = false;

  constructor(private readonly imports: Imports) {}

  /** The calls of `t` that describe the type. */
  type(type: TypeDraft): Code {
    const t = (name: string): string => `${this.imports.value('t')}.${name}`;
    const call = (...items: Code[]): Code => group(`${t(type.kind)}(`, items, ')');
    switch (type.kind) {
      case 'class':
        return this.defined.has(type) || this.isDeferred ? type.name : `${t('lazy')}(() => ${type.name})`;
      case 'interface':
        return type.name;
      case 'enum':
        return type.typeName ?? type.name;
      case 'imported': {
        const name = this.imports.value(type.name, type.from);
        const more = (type.arguments ?? []).map((argument) => this.value(argument));
        return type.of ? group(`${name}(`, [this.type(type.of), ...more], ')') : name;
      }
      case 'scalar':
        return type.as ? this.imports.value(type.as.name, type.as.from) : t(makerOf(type));
      case 'dynamic':
        return t('dynamic');
      case 'xmlElement':
        return this.imports.value('xmlElement', 'xml');
      case 'optional':
      case 'nullable':
      case 'asDeclared':
        return call(this.type(type.of));
      case 'separated':
        return call(this.type(type.of), quoted(' '));
      case 'list':
      case 'set':
      case 'stack':
      case 'record':
      case 'annotate':
      case 'map': {
        const parts = (type.kind === 'map' ? [type.key, type.of] : [type.of]).map((part) => this.type(part));
        return call(...parts, ...(type.options ? [this.options(type.options)] : []));
      }
      case 'tuple':
        return call(...type.types.map((item) => this.type(item)));
      case 'union': {
        const types = type.types.map((alternative) => this.type(alternative));
        if (Object.keys(type.options).length === 0) return call(...types);
        return call(group('[', types, ']'), this.options(type.options));
      }
    }
  }

  /** The static type of its values. */
  staticType(type: TypeDraft): string {
    switch (type.kind) {
      case 'class':
      case 'interface':
      case 'enum':
        return type.name;
      case 'imported': {
        const of = type.of && this.staticType(type.of);
        return type.staticType?.(of!) ?? of ?? `${this.imports.type('Infer')}<typeof ${type.name}>`;
      }
      case 'scalar':
        return this.scalarType(type.name);
      case 'dynamic':
        return 'unknown';
      case 'xmlElement':
        return this.imports.type('XmlElement', 'xml');
      case 'optional':
      case 'annotate':
      case 'asDeclared':
        return this.staticType(type.of);
      case 'nullable':
        return `${this.staticType(type.of)} | null`;
      case 'separated':
      case 'stack':
      case 'list': {
        const item = this.staticType(type.of);
        return item.includes('|') ? `(${item})[]` : `${item}[]`;
      }
      case 'set':
        return `Set<${this.staticType(type.of)}>`;
      case 'tuple':
        return `[${type.types.map((item) => this.staticType(item)).join(', ')}]`;
      case 'record':
        return `Record<string, ${this.staticType(type.of)}>`;
      case 'map':
        return `Map<${this.staticType(type.key)}, ${this.staticType(type.of)}>`;
      case 'union':
        return type.types.map((alternative) => this.staticType(alternative)).join(' | ');
    }
  }

  /** `printed` holds the options that are not plain data. */
  options(options: object, printed: Readonly<Record<string, Code>> = {}): Code {
    const { variants = {} } = options as { variants?: object };
    for (const holder of [options, ...Object.values(variants).filter(Boolean)]) {
      for (const format of FORMATS) if (format in holder) this.imports.options(format);
    }
    return this.object(options, printed);
  }

  /** With its type, the number of an enum is printed by name. */
  value(value: unknown, declared?: TypeDraft): Code {
    const type = declared && unwrapped(declared);
    // An imported wrapper may take a null that its static type lacks.
    if (value === null) return declared?.kind === 'imported' && type?.kind !== 'dynamic' ? 'null!' : 'null';
    if (typeof value === 'string') return quoted(value);
    if (type?.kind === 'enum') return constant(type, value as number | bigint);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
    if (value instanceof Expression) return this.expression(value);
    if (value instanceof Uint8Array) return `new Uint8Array(${value.length === 0 ? '' : `[${value.join(', ')}]`})`;
    if (Array.isArray(value) || value instanceof Set || value instanceof Map) return this.collection(value, type);
    const valueClass = VALUE_CLASSES[dynamicKindOf(value)];
    if (valueClass === undefined) return this.object(value);
    const name = this.imports.value(valueClass);
    const precision = (value as { nanoseconds?: number }).nanoseconds ? ', { nanoseconds: true }' : '';
    return `${value instanceof Decimal ? `new ${name}` : `${name}.parse`}(${quoted(String(value))}${precision})`;
  }

  private collection(value: unknown[] | Set<unknown> | Map<unknown, unknown>, type: TypeDraft | undefined): Code {
    const { key, of } = (type ?? {}) as { key?: TypeDraft; of?: TypeDraft };
    const items =
      value instanceof Map
        ? [...value].map(([name, item]) => group('[', [this.value(name, key), this.value(item, of)], ']'))
        : [...value].map((item) => this.value(item, of));
    const list = group('[', items, ']');
    if (Array.isArray(value)) return list;
    return group(value instanceof Map ? 'new Map(' : 'new Set(', items.length > 0 ? [list] : [], ')');
  }

  private expression({ form }: Expression): Code {
    switch (form.kind) {
      case 'type':
        return this.type(form.type);
      case 'as':
        return group(`${form.token.name}.as(`, [this.object(form.identity)], ')');
      case 'lazy':
        return prefixed('() => ', this.deferred(form.value));
      case 'call': {
        const parts = form.arguments.map((argument) => this.value(argument));
        return group(`${this.imports.value(form.callee.name, form.callee.from)}(`, parts, ')');
      }
      case 'new': {
        const fields = lineage(form.type).flatMap((level) => level.fields);
        const members = Object.entries(form.members).map(([name, member]) =>
          prefixed(`${name}: `, this.value(member, fields.find(({ key }) => key === name)!.type)),
        );
        const blank = `new ${form.type.name}()`;
        return members.length === 0 ? blank : group('Object.assign(', [blank, group('{', members, '}')], ')');
      }
    }
  }

  private deferred(value: unknown): Code {
    const { isDeferred } = this;
    this.isDeferred = true;
    const code = this.value(value);
    this.isDeferred = isDeferred;
    return code;
  }

  private object(object: object, printed: Readonly<Record<string, Code>> = {}): Code {
    const entries = Object.entries(object).map(([key, value]) =>
      prefixed(`${propertyName(key)}: `, Object.hasOwn(printed, key) ? printed[key]! : this.value(value)),
    );
    return group('{', entries, '}');
  }

  private scalarType(name: ScalarName): string {
    const valueClass = VALUE_CLASSES[name];
    if (valueClass !== undefined) return this.imports.type(valueClass);
    if (name === 'int64' || name === 'uint64') return 'bigint';
    if (/int|float/.test(name)) return 'number';
    return name === 'bytes' ? 'Uint8Array' : name === 'boolean' ? 'boolean' : 'string';
  }
}

function constant({ name, constants }: EnumDraft, value: number | bigint): string {
  const found = constants.find(({ number }) => number === value);
  if (found) return `${name}.${found.name}`;
  return typeof value === 'bigint' ? `${value}n` : `${value} as ${name}`;
}
