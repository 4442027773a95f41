import type { FieldOptions, ModelOptions } from '@polywire/core';
import { json } from '@polywire/json';
import { xml } from '@polywire/xml';
import { attribute, typeOf } from '../csharp/syntax.js';
import { rename } from '../draw/names.js';
import type { Random } from '../draw/random.js';
import type { Model } from '../model.js';
import { type Limit, mark, type Profile } from '../profile.js';
import { chainOf, classesOf, concreteSubtypesOf, LAST_TICK, TICKS_PER_DAY, TICKS_PER_MILLISECOND } from '../queries.js';
import { drawOmission, omittedZeros, openEnums, renameConstants, xmlNamespace } from './common.js';

const xmlLimits: Limit[] = [omittedZeros];

const jsonLimitsOf = (maps: 'object' | undefined): Limit[] => [
  omittedZeros,
  {
    reason: 'As the name of a member, a date is written for people, as in "12/31/1969".',
    type: (shape) => maps === 'object' && shape.kind === 'map' && shape.key.kind.startsWith('date'),
  },
  {
    reason: 'Dates hold milliseconds.',
    value: (value) =>
      (value.kind === 'dateTime' || value.kind === 'dateTimeOffset') && value.ticks % TICKS_PER_MILLISECOND !== 0n,
  },
  {
    reason: 'A time without a kind is taken for a local one, whose instant must be in the calendar.',
    value: (value) =>
      value.kind === 'dateTime' &&
      value.zone === 'unspecified' &&
      (value.ticks < TICKS_PER_DAY || value.ticks > LAST_TICK - TICKS_PER_DAY),
    stored: (value) => value.kind === 'dateTime' && value.zone === 'unspecified' && { ...value, zone: 'local' },
  },
];

export const dataContract: Profile = {
  peer: 'data-contract',
  usings: ['System.Runtime.Serialization', 'XmlCases'],
  setUp(random) {
    const references = random.chance(0.2);
    return {
      limits: xmlLimits,
      annotate(model) {
        for (const found of model.enums.filter(() => random.chance(0.5))) {
          const contract = { name: random.maybe(0.3, rename(random, found)), namespace: xmlNamespace(random, 0.3) };
          mark(found, attribute('DataContract', { Name: contract.name, Namespace: contract.namespace }), {
            xml: { contract },
          });
          renameConstants(random, found, (name) => attribute('EnumMember', { Value: name }));
        }
        for (const found of classesOf(model))
          mark(found, undefined, { references: found.base ? undefined : random.maybe(0.2, true) });
        const knownTypes = annotateContracts(random, model, {
          format: 'xml',
          type: (contract) => ({ xml: { contract } }),
          member: (contract) => ({ xml: { contract } }),
        });
        return `new DataContractPeer(new() { PreserveObjectReferences = ${references}, KnownTypes = ${knownTypes} })`;
      },
      codec: (root, options, model) =>
        xml(root, {
          ...options,
          dialect: 'data-contract',
          references,
          namespace: `http://schemas.datacontract.org/2004/07/${model.namespace}`,
        }),
      shares: (model) => references || chainOf(model)[0]!.options.references === true,
    };
  },
};

export const dataContractJson: Profile = {
  peer: 'data-contract-json',
  usings: ['System.Runtime.Serialization', 'JsonCases'],
  setUp(random) {
    const typeMarks = random.maybe(0.25, 'objects');
    const maps = random.maybe(0.3, 'object');
    return {
      limits: jsonLimitsOf(maps),
      annotate(model) {
        openEnums(random, model);
        const knownTypes = annotateContracts(random, model, {
          format: 'json',
          type: (json) => ({ json }),
          member: ({ name }) => ({ name }),
        });
        const marks = `EmitTypeInformation = EmitTypeInformation.${typeMarks ? 'Always' : 'AsNeeded'}`;
        return `new DataContractJsonPeer(new() { ${marks}, UseSimpleDictionaryFormat = ${!!maps}, KnownTypes = ${knownTypes} })`;
      },
      codec: (root, options, { namespace }) =>
        json(root, { ...options, dialect: 'data-contract', namespace, typeMarks, maps }),
    };
  },
};

/** How one format spells the attributes that both serializers read. */
interface Spelling {
  type(contract: { name?: string; namespace?: string }): ModelOptions;
  member(contract: { name?: string; order?: number }): FieldOptions;
  readonly format: 'xml' | 'json';
}

/** Returns the known types that no attribute can name: those behind an interface. */
function annotateContracts(random: Random, model: Model, spelling: Spelling): string {
  for (const found of classesOf(model)) {
    // In JSON, Polywire is given a name as the mark spells it: escaped, and for a generic class in full.
    const name =
      spelling.format === 'json'
        ? random.maybe(found.argument ? 1 : 0.3, `${found.name}-2`)
        : random.maybe(0.3, rename(random, found));
    // In XML, a subtype in the empty namespace takes its element there too, and .NET loses the member.
    const isSubtype = found.base !== undefined || found.interfaces.length > 0;
    const namespace = random.until(
      () => xmlNamespace(random, 0.35),
      (drawn) => drawn !== '' || !isSubtype || spelling.format === 'json',
    );
    const named = { Name: name, Namespace: namespace, IsReference: found.options.references };
    mark(found, attribute('DataContract', named), spelling.type({ name, namespace }));
    for (const subtype of concreteSubtypesOf(found)) mark(found, `KnownType(${typeOf(subtype)})`);
  }
  for (const [member, owner] of classesOf(model).flatMap((found) =>
    found.members.map((member) => [member, found] as const),
  )) {
    const [name, order] = [random.maybe(0.3, rename(random, member)), random.maybe(0.3, 0, 1, 2, 10)];
    const omits = drawOmission(random, member);
    // .NET refuses a required member that may be left out, or whose class is a reference.
    const required = omits || chainOf(owner)[0]!.options.references ? undefined : random.maybe(0.15, true);
    const named = { Name: name, Order: order, EmitDefaultValue: omits ? false : undefined, IsRequired: required };
    mark(member, attribute('DataMember', named), { ...spelling.member({ name, order }), required });
  }
  const implementations = model.classes.filter(({ form }) => form === 'interface').flatMap(concreteSubtypesOf);
  return `new Type[] { ${implementations.map(typeOf).join(', ')} }`;
}
