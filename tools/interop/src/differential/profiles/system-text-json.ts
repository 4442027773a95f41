import { json } from '@polywire/json';
import { assignments, attribute, quote, typeOf } from '../csharp/syntax.js';
import { rename } from '../draw/names.js';
import type { Random } from '../draw/random.js';
import type { Member, Model } from '../model.js';
import { type Limit, mark, type Profile } from '../profile.js';
import { chainOf, classesOf, concreteSubtypesOf, membersOf } from '../queries.js';
import { drawOmission, omittedZeros, openEnums, renameConstants, reversedStacks } from './common.js';

const limitsOf = (references: boolean): Limit[] => [
  reversedStacks,
  omittedZeros,
  {
    reason: 'With references, a key that starts with $ is written as it is and then taken for metadata.',
    value: (value, { role }) => references && role === 'key' && 'text' in value && value.text.startsWith('$'),
  },
];

const policies = {
  camelCase: 'CamelCase',
  snake_case: 'SnakeCaseLower',
  SNAKE_CASE: 'SnakeCaseUpper',
  'kebab-case': 'KebabCaseLower',
  'KEBAB-CASE': 'KebabCaseUpper',
};

export const systemTextJson: Profile = {
  peer: 'system-text-json',
  usings: ['System.Text.Json', 'System.Text.Json.Serialization', 'JsonCases'],
  setUp(random) {
    const settings = {
      naming: random.maybe(0.6, ...(Object.keys(policies) as (keyof typeof policies)[])),
      enums: random.maybe(0.5, 'name'),
      references: random.chance(0.25),
      omitNulls: random.chance(0.25),
      quotedNumbers: random.maybe(0.15, 'write'),
      indent: random.maybe(0.2, 2),
    };
    const numbers = [
      'AllowNamedFloatingPointLiterals',
      ...(settings.quotedNumbers ? ['WriteAsString', 'AllowReadingFromString'] : []),
    ];
    const options = assignments({
      IncludeFields: true,
      PropertyNamingPolicy: settings.naming && `JsonNamingPolicy.${policies[settings.naming]}`,
      Converters: settings.enums && '{ new JsonStringEnumConverter() }',
      ReferenceHandler: settings.references ? 'ReferenceHandler.Preserve' : undefined,
      DefaultIgnoreCondition: settings.omitNulls ? 'JsonIgnoreCondition.WhenWritingNull' : undefined,
      NumberHandling: numbers.map((flag) => `JsonNumberHandling.${flag}`).join(' | '),
      WriteIndented: settings.indent && true,
    });
    return {
      limits: limitsOf(settings.references),
      annotate(model) {
        openEnums(random, model);
        for (const found of settings.enums ? model.enums : []) {
          renameConstants(random, found, (name) => name && `JsonStringEnumMemberName(${quote(name)})`);
        }
        annotateSubtypes(random, model);
        for (const member of membersOf(model)) annotateMember(random, member);
        return `new SystemTextJsonPeer(new() { ${options.join(', ')} })`;
      },
      codec: (root, common) => json(root, { ...common, ...settings }),
      shares: () => settings.references,
    };
  },
};

function annotateSubtypes(random: Random, model: Model): void {
  classesOf(model).forEach((found, index) =>
    mark(found, undefined, { tag: random.pick([found.name, rename(random, found), index]) }),
  );
  for (const found of model.classes.filter(({ subtypes }) => subtypes.length > 0)) {
    if (!found.base) mark(found, undefined, { discriminator: random.maybe(0.4, 'kind', '@t', '$case') });
    const discriminator = chainOf(found)[0]!.options.discriminator as string | undefined;
    mark(found, attribute('JsonPolymorphic', { TypeDiscriminatorPropertyName: discriminator }));
    for (const subtype of concreteSubtypesOf(found)) {
      mark(found, `JsonDerivedType(${typeOf(subtype)}, ${JSON.stringify(subtype.options.tag)})`);
    }
  }
}

function annotateMember(random: Random, member: Member): void {
  const [name, order] = [random.maybe(0.2, rename(random, member)), random.maybe(0.15, -1, 1, 2)];
  if (name) mark(member, `JsonPropertyName(${quote(name)})`, { name });
  if (order) mark(member, `JsonPropertyOrder(${order})`, { json: { order } });
  if (drawOmission(random, member)) mark(member, 'JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)');
}
