import type { CodecOptions } from '@polywire/core';
import type { FormatOptionTables, OptionTable } from '@polywire/core/adapter';

/** How values are represented. On a field or type, these apply through collections but not inside nested objects. */
export interface JsonForms {
  /** Default: the value in your program. Decoding accepts both. */
  readonly enums?: 'number' | 'name';
  /**
   * Default: `'iso'`. `'microsoft'` is `"\/Date(0)\/"`; `'data-contract'` is the same, with a `DateTimeOffset` as an
   * object. Both kinds of string are always read.
   */
  readonly dates?: 'iso' | 'microsoft' | 'data-contract';
  /** `"1.02:00:00"` (the default) or `"P1DT2H"`. Both forms are read. */
  readonly durations?: 'clock' | 'iso';
  /** Default: `'base64'`. */
  readonly bytes?: 'base64' | 'array';
  /** `{"a":1}` (the default) or `[{"Key":"a","Value":1}]`. */
  readonly maps?: 'object' | 'entries';
  /** `[2,1]` (the default) or `{"_array":[1,2],"_size":2,"_version":0}`. */
  readonly stacks?: 'array' | 'fields';
  /** Whether numbers may be strings: `'never'` (the default), on `'read'`, or on `'write'` too. */
  readonly quotedNumbers?: 'never' | 'read' | 'write';
}

/** Where a type lives in .NET, for `typeNames` other than `'tag'`. */
interface Home {
  /** The CLR namespace. For `'contract'` names it may be the contract's URI instead. */
  readonly namespace?: string;
  readonly assembly?: string;
}

/** The options of `json` and `jsonValue`. */
export interface JsonOptions extends CodecOptions, JsonForms, Home {
  /** Default: `'system-text-json'`. */
  readonly dialect?: 'system-text-json' | 'asp-net' | 'json-net' | 'data-contract';
  /** A number of spaces, or the white space for one level. Default: `false`, for everything on one line. */
  readonly indent?: number | string | false;
  /** Escape non-ASCII characters, `<`, `>`, `&` and `'`, so that the text can be embedded in HTML. */
  readonly escapeHtml?: boolean;
  /** Leave out null properties, and decode a missing nullable property as null. */
  readonly omitNulls?: boolean;
  /** Read line and block comments. */
  readonly comments?: boolean;
  /** Read a comma before `]` or `}`. */
  readonly trailingCommas?: boolean;
  /** Read `NaN`, `Infinity` and `INF` without quotes. They are always written with them. */
  readonly bareNonFinite?: boolean;
  /** The discriminator, if the model does not set one. Default: `'$type'`. */
  readonly typeMember?: string;
  /** What a tag holds: the model's `'tag'` (the default), `'clr'` as in `Shop.Card, Shop`, or `'contract'` as in `Card:#Shop`. */
  readonly typeNames?: 'tag' | 'clr' | 'contract';
  /** What is tagged: values that need it (`'auto'`, the default), all `'objects'`, or with `'all'` lists too. */
  readonly typeTags?: 'auto' | 'objects' | 'all';
  /** @deprecated Use `typeTags`. */
  readonly typeMarks?: 'auto' | 'objects' | 'all';
  /** The assembly written for .NET's own types. Default: `'System.Private.CoreLib'`. */
  readonly systemAssembly?: string;
}

/** The options under `json` on a field. */
export interface JsonFieldOptions extends JsonForms {
  /** Properties are written in ascending order, then in declaration order. Default: 0. */
  readonly order?: number;
  /** Replaces the codec's `omitNulls`. */
  readonly omitNull?: boolean;
  /** Write this record's or map's entries among the other properties, like `[JsonExtensionData]`. */
  readonly rest?: boolean;
}

/** The options under `json` on a class or struct. */
export interface JsonModelOptions extends Home {
  /** The name within the namespace, such as `Outer+Inner`. Default: the model's name. */
  readonly name?: string;
}

/** The options under `json` on any other type. */
export interface JsonTypeOptions extends JsonForms, Home {
  /** The list is a C# array: it is named `T[]` and gets no `$id`, which .NET could not read. */
  readonly array?: boolean;
  /** The whole CLR name, for a collection class that is not the usual one. */
  readonly clrName?: string;
  /** A union or `t.dynamic` that is a C# `object`. Set by `boxed` from `@polywire/core/dotnet`. */
  readonly boxed?: boolean;
}

declare module '@polywire/core' {
  interface FieldFormats {
    readonly json?: JsonFieldOptions;
  }
  interface ModelFormats {
    readonly json?: JsonModelOptions;
  }
  interface TypeFormats {
    readonly json?: JsonTypeOptions;
  }
}

export const formTable: OptionTable<JsonForms> = {
  enums: ['number', 'name'],
  dates: ['iso', 'microsoft', 'data-contract'],
  durations: ['clock', 'iso'],
  bytes: ['base64', 'array'],
  maps: ['object', 'entries'],
  stacks: ['array', 'fields'],
  quotedNumbers: ['never', 'read', 'write'],
};
const home = { namespace: 'string', assembly: 'string' };
const typeTags = ['auto', 'objects', 'all'];

export const optionTables: FormatOptionTables = {
  key: 'json',
  codec: {
    ...formTable,
    ...home,
    indent: 'any',
    escapeHtml: 'boolean',
    omitNulls: 'boolean',
    comments: 'boolean',
    trailingCommas: 'boolean',
    bareNonFinite: 'boolean',
    typeMember: 'string',
    typeNames: ['tag', 'clr', 'contract'],
    typeTags,
    typeMarks: typeTags,
    systemAssembly: 'string',
  } satisfies OptionTable<Omit<JsonOptions, 'dialect'>, CodecOptions>,
  field: {
    ...formTable,
    order: 'number',
    omitNull: 'boolean',
    rest: 'boolean',
  } satisfies OptionTable<JsonFieldOptions>,
  model: { ...home, name: 'string' } satisfies OptionTable<JsonModelOptions>,
  type: {
    ...formTable,
    ...home,
    array: 'boolean',
    clrName: 'string',
    boxed: 'boolean',
  } satisfies OptionTable<JsonTypeOptions>,
};
