import { anyOf } from '@polywire/protobuf';
import type protobufjs from 'protobufjs';
import { remember } from '../collections.js';
import { Builder, type FieldPlan } from '../draft/builder.js';
import type { ClassDraft, Draft, EnumDraft, TypeDraft } from '../draft/draft.js';
import { expression } from '../draft/expression.js';
import type { ReadFile } from '../files.js';
import { featureOf } from './features.js';
import { fieldPlan, isGroup } from './fields.js';
import { dropImpliedNames, namesOf } from './names.js';
import { omissionsOf } from './omissions.js';
import { type Definition, type Field, fullNameOf, isMessage, type Message, Protos } from './protos.js';
import { Sources } from './sources.js';
import { findIncludes } from './subtypes.js';
import { SCALARS, WELL_KNOWN } from './well-known.js';

/** The options of `fromProto`. */
export interface ProtoOptions {
  /** The folders in which imports are looked for first, as with protoc's `-I`. */
  readonly includePaths?: readonly string[] | undefined;
}

/** Reads .proto files or descriptor sets, with what they need from the local files that they import. */
export function fromProto(path: string | readonly string[], readFile: ReadFile, options: ProtoOptions = {}): Draft {
  const protos = new Protos([path].flat(), new Sources(readFile, options.includePaths ?? []));
  const builder = new Builder();
  const types = new Types(protos, builder);
  // What is not nested has the first claim to its name.
  const topLevel = protos.own.filter(({ parent }) => !isMessage(parent));
  for (const definition of [...topLevel, ...protos.own]) types.of(definition);

  const held = new Set(
    protos.own.filter(isMessage).flatMap((message) =>
      protos
        .fieldsOf(message)
        .map((field) => protos.resolve(field))
        .filter((name) => name !== fullNameOf(message)),
    ),
  );
  const roots = topLevel
    .filter(isMessage)
    .sort((a, b) => Number(held.has(fullNameOf(a))) - Number(held.has(fullNameOf(b))));
  const draft = builder.finish(roots.map((message) => types.of(message).name));
  const classes = draft.declarations.filter((declaration) => declaration.kind === 'class');
  for (const type of classes) dropImpliedNames(type);
  listTypesOfAny(classes);
  return { ...draft, warnings: omissionsOf(protos) };
}

/** An `Any` can hold each message of the model. A subtype is held as the message of its root class. */
function listTypesOfAny(classes: readonly ClassDraft[]): void {
  const any = classes.find(({ options }) => options.protobuf?.fullName === 'google.protobuf.Any');
  if (any === undefined) return;
  const value = classes.filter(({ base }) => base === undefined).map((type) => expression({ kind: 'type', type }));
  const callee = { from: 'protobuf', name: 'anyOf', value: anyOf };
  const holds = expression<ReturnType<typeof anyOf>>({
    kind: 'call',
    callee,
    arguments: [expression({ kind: 'lazy', value })],
  });
  any.options = { ...any.options, protobuf: { ...any.options.protobuf, holds } };
}

class Types {
  private readonly made = new Map<Definition, ClassDraft | EnumDraft>();
  private readonly includes: ReadonlyMap<Message, Field>;

  constructor(
    private readonly protos: Protos,
    private readonly builder: Builder,
  ) {
    this.includes = findIncludes(protos);
  }

  of(definition: Definition): ClassDraft | EnumDraft {
    return remember(this.made, definition, () =>
      isMessage(definition) ? this.class(definition) : this.enum(definition),
    );
  }

  /** `Outer.Inner` is `OuterInner`. Where that is taken, the last word of the package goes before it. */
  private nameOf(definition: Definition): string {
    const packageName = this.protos.fileOf(definition).package;
    const name = fullNameOf(definition).slice(packageName.length);
    return this.builder.names.claim(name, `${packageName.split('.').at(-1)} ${name}`, fullNameOf(definition));
  }

  private class(message: Message): ClassDraft {
    const include = this.includes.get(message);
    const base = include && (this.of(include.parent as Message) as ClassDraft);
    const group = include && isGroup(this.protos, include) ? { group: true } : {};
    const messageSet = message.options?.message_set_wire_format === true ? { messageSet: true } : {};
    const options = include
      ? { id: include.id, protobuf: { ...group, ...namesOf(this.protos, include) } }
      : { protobuf: { fullName: fullNameOf(message), conformant: true, ...messageSet } };
    const doc = message.comment ?? undefined;
    return this.builder.addClass({ name: this.nameOf(message), doc, base, options }, () => this.fieldsOf(message));
  }

  private fieldsOf(message: Message): FieldPlan[] {
    const numbers = new Set<number>();
    return this.protos.fieldsOf(message).flatMap((field) => {
      if (numbers.has(field.id)) throw this.protos.fault(field, `${message.name} already has a field ${field.id}`);
      numbers.add(field.id);
      const name = this.protos.resolve(field);
      const definition = this.protos.definitions.get(name)!;
      const type: TypeDraft = SCALARS.get(name) ?? WELL_KNOWN.get(name) ?? this.of(definition);
      return this.includes.get(definition as Message) === field ? [] : [fieldPlan(this.protos, field, type)];
    });
  }

  private enum(definition: protobufjs.Enum): EnumDraft {
    const name = this.nameOf(definition);
    const constants = Object.entries(definition.values).map(([key, number]) => {
      return {
        name: key,
        number,
        doc: (Object.hasOwn(definition.comments, key) && definition.comments[key]) || undefined,
      };
    });
    if (constants.length === 0) throw this.protos.fault(definition, `The enum ${definition.name} needs a value`);
    // protobuf-net stores combinations of flags, even in proto2.
    const isFlags = constants[0]!.doc?.includes('composite/flags enumeration') === true;
    const open = isFlags || featureOf(this.protos, definition, 'enum_type') === 'OPEN';
    const typeName = this.builder.names.claim(`${name}Enum`);
    const doc = definition.comment ?? undefined;
    const fullName = fullNameOf(definition);
    const options = {
      name,
      ...(open && { open }),
      ...(fullName === 'google.protobuf.NullValue' && { protobuf: { fullName } }),
    };
    return this.builder.add({ kind: 'enum', name, typeName, doc, constants, options });
  }
}
