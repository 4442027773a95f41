// What a .proto file declares, as data. Names are wishes until a `Scope` has granted them.

export interface ProtoMessage {
  readonly kind: 'message';
  readonly name: string;
  /** Missing for the types of the model. */
  readonly home?: Home;
  readonly fields: ProtoField[];
}

export interface ProtoEnum {
  readonly kind: 'enum';
  readonly name: string;
  readonly home?: Home;
  readonly values: readonly (readonly [name: string, number: number])[];
}

export type Declaration = ProtoMessage | ProtoEnum;

/** A file other than the main one. */
export interface Home {
  readonly file: string;
  readonly package: string;
  /** Missing for a file that comes with protoc. */
  readonly comment?: string;
}

export interface ProtoField {
  readonly name: string;
  readonly number: number;
  readonly type: Declaration | string;
  /** `optional` asks for presence to be tracked. */
  readonly label?: 'optional' | 'repeated' | undefined;
  /** The field is a map with keys of this type. */
  readonly key?: string;
  readonly oneof?: string | undefined;
  readonly group?: boolean;
  /** Missing for what cannot be packed. */
  readonly packed?: boolean | undefined;
  /** A literal, or the number of an enum's value. */
  readonly default?: string | undefined;
  readonly comment?: string | undefined;
}

export function message(name: string, fields: ProtoField[] = [], home?: Home): ProtoMessage {
  return { kind: 'message', name, fields, home };
}

/** Grants each name once. Names that are the same after `fold` count as one. */
export class Scope {
  private readonly taken: Set<string>;

  constructor(
    reserved: readonly string[] = [],
    private readonly fold = (name: string): string => name,
  ) {
    this.taken = new Set(reserved.map(fold));
  }

  has(name: string): boolean {
    return this.taken.has(this.fold(name));
  }

  grant(wanted: string): string {
    const stem = identifier(wanted);
    let name = stem;
    for (let serial = 2; this.has(name); serial++) name = stem + serial;
    this.taken.add(this.fold(name));
    return name;
  }
}

export function identifier(text: string): string {
  const name = text.replace(/\W/g, '_').replace(/^_+/, '');
  return /^[A-Za-z]/.test(name) ? name : `x${name}`;
}

/** proto3 refuses two fields, or two values of an enum, that differ only in case and underscores. */
export function loosely(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
