import type { ScalarName } from '@polywire/core/adapter';
import { groupBy } from '../collections.js';
import { type ClassDraft, type EnumDraft, type InterfaceDraft, scalar } from '../draft/draft.js';
import { expression } from '../draft/expression.js';
import { TypeNames } from '../draft/names.js';
import type { ClrType, Contract, Description, Options } from './description.js';
import { type BySerializer, merged, unnamed } from './variants.js';

export type Declared = ClassDraft | InterfaceDraft | EnumDraft;

/** Declares each type that some serializer has a contract for. Classes get their options and fields later. */
export class Declarations {
  private readonly names = new TypeNames();
  private readonly declared = new Map<string, Declared>();

  constructor(
    readonly description: Description,
    imported: readonly string[],
  ) {
    for (const name of [...imported, 'JsonOptions', 'MsgpackOptions', 'ProtobufOptions', 'XmlOptions'])
      this.names.claim(name);
    const ids = [...new Set(description.serializers.flatMap(({ contracts }) => Object.keys(contracts)))].sort();
    // Of two types with one name neither gets it, so that it never passes from one to the other.
    const rivals = groupBy(
      ids.flatMap((id) => description.types[id]!.names),
      (name) => name,
    );
    const names = ids.map((id) => {
      const { names } = description.types[id]!;
      return this.claim([names.find((name) => rivals.get(name)!.length === 1) ?? names.at(-1)!]);
    });
    ids.forEach((id, index) => this.declared.set(id, this.declare(id, names[index]!)));
  }

  of(id: string): Declared | undefined {
    return this.declared.get(id);
  }

  ids(): string[] {
    return [...this.declared.keys()];
  }

  all(): Declared[] {
    return [...this.declared.values()];
  }

  claim([wanted, ...others]: readonly string[]): string {
    return this.names.claim(wanted!, ...others);
  }

  contractsOf(id: string): BySerializer<Contract> {
    return new Map(
      this.description.serializers.flatMap(({ name, contracts }) => (contracts[id] ? [[name, contracts[id]]] : [])),
    );
  }

  private declare(id: string, name: string): Declared {
    const type = this.description.types[id]!;
    const { kind, doc } = type;
    if (kind === 'class') return { kind, name, doc, options: { name }, fields: [] };
    const options = merged(
      new Map([...this.contractsOf(id)].map(([key, { options = {} }]) => [key, ownOptions(kind, options, name)])),
    );
    return kind === 'interface' ? { kind, name, doc, options, classes: [] } : this.enum(type, name, options);
  }

  private enum(
    { doc, constants = [], integer = 'int32', flags = false }: ClrType,
    name: string,
    options: Options,
  ): EnumDraft {
    const toNumber = integer.endsWith('64') && constants.length > 0 ? BigInt : Number;
    const type =
      integer === 'int32' ? {} : { type: expression<never>({ kind: 'type', type: scalar(integer as ScalarName) }) };
    return {
      kind: 'enum',
      name,
      doc,
      flags,
      typeName: this.claim([`${name}Enum`]),
      constants: constants.map((constant) => ({ ...constant, number: toNumber(constant.number) })),
      options: { name, ...type, ...options },
    };
  }
}

function ownOptions(kind: 'interface' | 'enum', options: Options, name: string): Options {
  if (kind === 'enum') return unnamed(options, name);
  // An interface has no members, and so none of the options about them.
  const { discriminator, json, protobuf } = options;
  return unnamed({ discriminator: discriminator === '$type' ? undefined : discriminator, json, protobuf }, name);
}
