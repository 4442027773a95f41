import { Decimal } from '@polywire/core';
import { dynamicKindOf, type ScalarName } from '@polywire/core/adapter';
import type { ClassDraft, TypeDraft } from '../draft/draft.js';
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

/** Prints types and values, and notes what they need imported. */
export class Expressions {
  /** The classes that exist at this point of the module. */
  readonly defined: Set<ClassDraft> = new Set();

  constructor(private readonly imports: Imports) {}

  /** The calls of `t` that describe the type. */
  type(type: TypeDraft): Code {
    const t = (name: string): string => `${this.imports.value('t')}.${name}`;
    const call = (...items: Code[]): Code => group(`${t(type.kind)}(`, items, ')');
    switch (type.kind) {
      case 'class':
        return this.defined.has(type) ? type.name : `${t('lazy')}(() => ${type.name})`;
      case 'enum':
        return type.typeName ?? type.name;
      case 'scalar':
        return t(type.name);
      case 'dynamic':
        return t('dynamic');
      case 'xmlElement':
        return this.imports.value('xmlElement', 'xml');
      case 'optional':
      case 'nullable':
        return call(this.type(type.of));
      case 'separated':
        return call(this.type(type.of), quoted(' '));
      case 'list':
      case 'record':
      case 'annotate':
        return call(this.type(type.of), ...(type.options ? [this.options(type.options)] : []));
      case 'map':
        return call(this.type(type.key), this.type(type.of));
      case 'union': {
        const types = type.types.map((alternative) => this.type(alternative));
        return call(group('[', types, ']'), this.options(type.options));
      }
    }
  }

  /** The static type of its values. */
  staticType(type: TypeDraft): string {
    switch (type.kind) {
      case 'class':
      case 'enum':
        return type.name;
      case 'scalar':
        return this.scalarType(type.name);
      case 'dynamic':
        return 'unknown';
      case 'xmlElement':
        return this.imports.type('XmlElement', 'xml');
      case 'optional':
      case 'annotate':
        return this.staticType(type.of);
      case 'nullable':
        return `${this.staticType(type.of)} | null`;
      case 'separated':
      case 'list': {
        const item = this.staticType(type.of);
        return item.includes('|') ? `(${item})[]` : `${item}[]`;
      }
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
    for (const format of ['xml', 'protobuf'] as const) if (format in options) this.imports.options(format);
    return this.object(options, printed);
  }

  value(value: unknown, type?: TypeDraft): Code {
    if (typeof value === 'string') return quoted(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (type?.kind === 'enum') return `${type.name}.${type.constants.find(({ number }) => number === value)!.name}`;
    if (typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
    if (value instanceof Map) return 'new Map()';
    if (value instanceof Uint8Array) return `new Uint8Array(${value.length === 0 ? '' : `[${value.join(', ')}]`})`;
    if (Array.isArray(value)) {
      const items = value.map((item) => this.value(item));
      return group('[', items, ']');
    }
    const valueClass = VALUE_CLASSES[dynamicKindOf(value)];
    if (valueClass === undefined) return this.object(value!);
    const name = this.imports.value(valueClass);
    return `${value instanceof Decimal ? `new ${name}` : `${name}.parse`}(${quoted(String(value))})`;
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
