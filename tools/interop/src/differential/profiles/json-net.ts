import { json } from '@polywire/json';
import { assignments, attribute } from '../csharp/syntax.js';
import { rename } from '../draw/names.js';
import { type Limit, mark, type Profile } from '../profile.js';
import { membersOf, TICKS_PER_MILLISECOND } from '../queries.js';
import { drawOmission, omittedZeros, openEnums, renameConstants, reversedStacks } from './common.js';

interface Settings {
  readonly references: boolean;
  readonly dates?: 'microsoft';
}

const limitsOf = ({ references, dates }: Settings): Limit[] => [
  reversedStacks,
  omittedZeros,
  {
    reason: 'A whole decimal is written with ".0", so .NET reads its own and Polywire\'s at different scales.',
    value: (value) => value.kind === 'decimal' && value.scale === 0,
  },
  {
    reason: 'A member that is left out at its default is also left out at a float that is close to zero.',
    value: (value, { member }) =>
      value.kind === 'float' && value.number !== 0 && Math.abs(value.number) < 1e-14 && member?.options.default === 0,
  },
  {
    reason: 'The number of an enum must fit a long.',
    value: (value) => value.kind === 'enum' && value.number >= 2n ** 63n,
  },
  {
    reason: 'The keys $id and $type are written as they are, and then taken for metadata.',
    value: (value, { role }) => role === 'key' && value.kind === 'string' && ['$id', '$type'].includes(value.text),
  },
  {
    reason: 'Arrays and stacks are written with an id, and then refused on reading.',
    type: ({ kind }) => references && (kind === 'array' || kind === 'stack'),
  },
  {
    reason: '/Date(…)/ holds milliseconds, and has no unspecified kind.',
    value: (value) =>
      dates !== undefined &&
      (value.kind === 'dateTime' || value.kind === 'dateTimeOffset') &&
      (value.ticks % TICKS_PER_MILLISECOND !== 0n || (value.kind === 'dateTime' && value.zone === 'unspecified')),
  },
];

const handlings = { auto: 'Auto', objects: 'Objects', all: 'All' };
const strategies = { camelCase: 'CamelCase', snake_case: 'SnakeCase', 'kebab-case': 'KebabCase' };

export const jsonNet: Profile = {
  peer: 'json-net',
  usings: [
    'System.Runtime.Serialization',
    'Newtonsoft.Json',
    'Newtonsoft.Json.Converters',
    'Newtonsoft.Json.Serialization',
    'JsonCases',
  ],
  setUp(random) {
    const settings = {
      typeMarks: random.pick(['auto', 'auto', 'objects', 'all']),
      naming: random.maybe(0.4, 'camelCase', 'snake_case', 'kebab-case'),
      enums: random.maybe(0.5, 'name'),
      references: random.chance(0.25),
      omitNulls: random.chance(0.25),
      dates: random.maybe(0.2, 'microsoft'),
    };
    const options = assignments({
      TypeNameHandling: `TypeNameHandling.${handlings[settings.typeMarks]}`,
      TypeNameAssemblyFormatHandling: random.maybe(0.3, 'TypeNameAssemblyFormatHandling.Full'),
      ContractResolver:
        settings.naming &&
        `new DefaultContractResolver { NamingStrategy = new ${strategies[settings.naming]}NamingStrategy() }`,
      Converters: settings.enums && '{ new StringEnumConverter() }',
      PreserveReferencesHandling: settings.references
        ? `PreserveReferencesHandling.${random.pick(['Objects', 'All'])}`
        : undefined,
      NullValueHandling: settings.omitNulls ? 'NullValueHandling.Ignore' : undefined,
      DateFormatHandling: settings.dates && 'DateFormatHandling.MicrosoftDateFormat',
    });
    return {
      limits: limitsOf(settings),
      annotate(model) {
        openEnums(random, model);
        for (const found of model.enums)
          renameConstants(random, found, (name) => name && attribute('EnumMember', { Value: name }));
        for (const member of membersOf(model)) {
          // At digits and underscores, its strategies break words elsewhere than `naming` does.
          const needsName =
            settings.naming !== undefined && settings.naming !== 'camelCase' && /[\d_]/.test(member.name);
          const [name, order] = [random.maybe(needsName ? 1 : 0.2, rename(random, member)), random.maybe(0.15, 1, 2)];
          const omission = drawOmission(random, member) ? ['DefaultValueHandling = DefaultValueHandling.Ignore'] : [];
          mark(member, attribute('JsonProperty', { PropertyName: name, Order: order }, ...omission), {
            name,
            json: { order },
          });
        }
        return `new JsonNetPeer(new() { ${options.join(', ')} })`;
      },
      codec: (root, common, { namespace }) =>
        json(root, { ...common, ...settings, dialect: 'json-net', namespace, assembly: 'Differential' }),
      shares: () => settings.references,
    };
  },
};
