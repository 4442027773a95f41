import type { CodecOptions } from '@polywire/core';
import type { XmlReader, XmlWriter } from './dynamic/scoped.js';

export type XmlDialect = 'xml-serializer' | 'data-contract';

export interface XmlOptions extends CodecOptions {
  /** Whose defaults the other options have. Default: `'xml-serializer'`. */
  readonly dialect?: XmlDialect;
  /**
   * Whose rules give types their names, namespaces and member order. `'data-contract'` takes a model's options from
   * `xml.contract` and ignores the others, as DataContractSerializer ignores XmlSerializer's attributes.
   */
  readonly mapping?: XmlDialect;
  /** The namespace of types that have none. For the C# namespace `Shop`, a contract's is `http://schemas.datacontract.org/2004/07/Shop`. */
  readonly namespace?: string;
  /** The root element. Default: named for its type. */
  readonly root?: XmlName;
  /** How a null member is written. `'omit'` leaves out what C# holds by reference; `'nil'` always writes `xsi:nil`. */
  readonly nulls?: 'omit' | 'nil';
  /** Namespaces to declare on the root element, by prefix. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** A number of spaces, the white space for one level, or `false` for everything on one line. */
  readonly indent?: number | string | false;
  /** Begin with `<?xml …?>`. */
  readonly declaration?: boolean;
  /** Read and write references such as `&#x1;` to control characters, which XML forbids. */
  readonly controlCharacters?: boolean;
  /** Default: `'strict'`, or `'fast-xml-parser'` where the root is `t.dynamic`. */
  readonly parser?: 'strict' | 'fast-xml-parser';
}

/** A local name, or a name and a namespace. What is left out keeps its default. */
export type XmlName = string | { readonly name?: string; readonly namespace?: string };

/** What a value looks like inside its element. These go on a field, or on a type where it has no field of its own. */
export interface XmlContentOptions {
  /** The element of each item of a list, or entry of a map. */
  readonly item?: XmlName;
  /** The element of an entry's key. Default: `Key`. */
  readonly key?: string;
  /** The element of an entry's value. Default: `Value`. */
  readonly value?: string;
  /** A map's keys are the names of its elements. */
  readonly keyed?: boolean;
  /**
   * Names the element, or each item's, for the type of its value, in place of `xsi:type`. A table gives other names,
   * by the name of a class or scalar: `{ Fire: 'fire', int32: 'count' }`.
   */
  readonly elements?: boolean | Readonly<Record<string, XmlName>>;
  /** Give the element of a string of white space alone `xml:space="preserve"`. Without it, .NET reads the string as empty. */
  readonly preserveSpace?: boolean;
  /** Write text as CDATA. */
  readonly cdata?: boolean;
  /**
   * Store a date as its day or its time of day alone, or bytes as hexadecimal digits. `'QName'` says that a string is a
   * qualified name, and `'anyType'` is set by `xmlAnyType`.
   */
  readonly dataType?: 'date' | 'time' | 'hexBinary' | 'QName' | 'anyType';
  /** An XML Schema pattern that chooses among the spellings of a number, a boolean or a time: `007`, `1`. */
  readonly pattern?: string;
  /** The text that an empty element stands for, as an element's `default` says in a schema. */
  readonly empty?: string;
}

export interface XmlFieldOptions extends XmlContentOptions {
  /** The local name, where it differs from that in other formats. */
  readonly name?: string;
  /** Default: that of the declaring class for an element, and none for an attribute. */
  readonly namespace?: string;
  /** With `false`, the element and its items are in no namespace. With `true`, an attribute is in that of its class. */
  readonly qualified?: boolean;
  /** Store a scalar, an enum or a list of them in an attribute. */
  readonly attribute?: boolean;
  /** Store the value as the text of the object's element. A list of a union with `t.string` is mixed content. */
  readonly text?: boolean;
  /** With `false`, the items of a list or map stand directly in the object's element. */
  readonly wrapper?: boolean;
  /**
   * Takes the elements that no other member does, as `xmlElement`s; with `text`, the strings between them too, in a
   * list of `t.dynamic`; with `attribute`, such attributes, in a map of strings.
   */
  readonly any?: boolean;
  /**
   * Takes what the document says beyond the members' values, such as `xsi:schemaLocation`, in an optional record of
   * strings. The object then follows the rules of XML Schema where .NET's differ.
   */
  readonly details?: boolean;
  /** Write null as `xsi:nil` (`true`) or leave it out (`false`), whatever the codec's `nulls` says. */
  readonly nillable?: boolean;
  /** Members are written by ascending order within their class, after those that have none. */
  readonly order?: number;
  /** The options under `'data-contract'`. */
  readonly contract?: Omit<XmlFieldOptions, 'contract'>;
}

/** How a type is named. */
export interface XmlNamingOptions {
  /** The name in `xsi:type`, and by default of its elements. `{0}` stands for a type argument, `{#}` for a contract's hash. */
  readonly name?: string;
  /** The namespace of the type, and so of its members or items. */
  readonly namespace?: string;
  /** Its element wherever that is named for the type: as an item, under `elements`, and as the root. */
  readonly element?: XmlName;
  /** Its element as the root. */
  readonly root?: XmlName;
}

export interface XmlTypeOptions extends XmlNamingOptions, XmlContentOptions {
  /** `t.dynamic` that is a C# `object`. Set by `boxed` from `@polywire/core/dotnet`. */
  readonly boxed?: boolean;
  /**
   * On a root that is a union of a simple type and a class: the class holds the value where its element has details. On a
   * root that is a list or may be null: dropping the details of such a root is the loss `kept`.
   */
  readonly details?: boolean;
  /** The options under `'data-contract'`. */
  readonly contract?: Omit<XmlTypeOptions, 'contract'>;
}

export interface XmlModelOptions extends XmlNamingOptions {
  /** With `false`, the elements of this class's members are in no namespace. */
  readonly qualified?: boolean;
  /** As a root with `details`: the prefixes for the namespaces that the document turns out to use. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** `'xsi:type'` or the name of an attribute, in place of the model's `discriminator`. */
  readonly discriminator?: string;
  /** The options under `'data-contract'`. */
  readonly contract?: Omit<XmlModelOptions, 'contract' | 'read' | 'write'>;
  /** Makes an instance from its element, in place of reading its members. Needs `write`. */
  read?(reader: XmlReader): object;
  /** Fills the element of an instance, in place of writing its members. Needs `read`. */
  write?(value: object, writer: XmlWriter): void;
}

declare module '@polywire/core' {
  interface FieldFormats {
    readonly xml?: XmlFieldOptions;
  }
  interface ModelFormats {
    readonly xml?: XmlModelOptions;
  }
  interface TypeFormats {
    readonly xml?: XmlTypeOptions;
  }
}
