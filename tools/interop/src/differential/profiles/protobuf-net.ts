import { protobuf } from '@polywire/protobuf';
import { attribute, typeOf } from '../csharp/syntax.js';
import type { Random } from '../draw/random.js';
import type { ClassModel, Member, Model, Place, Shape } from '../model.js';
import { type Limit, mark, type Profile } from '../profile.js';
import {
  chainOf,
  classesOf,
  EPOCH,
  isEmpty,
  isSigned,
  isUnusualZero,
  isZero,
  itemOf,
  LAST_TICK,
  nonNull,
  TICKS_PER_MILLISECOND,
} from '../queries.js';
import { openEnums } from './common.js';

type Level = 200 | 240 | 300;

interface Settings {
  readonly includeDateTimeKind: boolean;
  levelAt(place: Place): Level;
}

const limitsOf = ({ includeDateTimeKind, levelAt }: Settings): Limit[] => [
  { reason: 'DateTimeOffset is not supported.', type: ({ kind }) => kind === 'dateTimeOffset' },
  {
    reason: 'Collections in collections are not supported.',
    type: (shape) => 'item' in shape && itemOf(shape.item) !== undefined,
  },
  {
    reason: 'A class has one base, so an interface can only include classes without another.',
    type: (shape) =>
      shape.kind === 'object' && shape.model.form === 'interface' && shape.model.subtypes.some(({ base }) => base),
  },
  {
    reason: 'A null item without a wrapper is refused; a null root or dictionary value is read as a new one.',
    value: (value, { role, member }) =>
      value.kind === 'null' && role !== 'member' && !member?.options.protobuf?.nullWrappedValue,
  },
  {
    reason: '-0.0 and 0.00m are left out like zero.',
    value: (value, { role, shape }) =>
      isUnusualZero(value) && (role === 'value' || (role === 'member' && shape.kind !== 'nullable')),
  },
  {
    reason: 'In a dictionary, zero is left out even if it is nullable, and is read as null.',
    value: (value, { role, shape }) => role === 'value' && shape.kind === 'nullable' && isZero(value),
  },
  {
    reason: 'A TimeSpan is read through a double, unless it is counted in ticks.',
    value: (value, place) =>
      value.kind === 'timeSpan' &&
      (levelAt(place) > 200 || value.ticks % TICKS_PER_MILLISECOND === 0n) &&
      !Number.isSafeInteger(Number(value.ticks)),
  },
  {
    reason: 'An empty collection is left out like a null one, and read as null.',
    value: (value, { shape, member }) =>
      isEmpty(value) && shape.kind === 'nullable' && !member?.options.protobuf?.nullWrappedCollection,
    dotnetReads: (value, { role, member }) =>
      isEmpty(value) &&
      role === 'member' &&
      !member?.options.protobuf?.nullWrappedCollection &&
      !member?.options.protobuf?.packed && { kind: 'null' },
  },
  {
    reason: 'A Timestamp takes the wall clock for UTC, and that of 1970-01-01 is read as the least date.',
    value: (value, place) => 'zone' in value && levelAt(place) > 200 && value.ticks === EPOCH,
    stored: (value, place) => 'zone' in value && levelAt(place) > 200 && { ...value, zone: 'utc' },
  },
  {
    reason: 'Otherwise the kind of a DateTime is written only on request, and never for the first and the last tick.',
    stored: (value, place) =>
      'zone' in value &&
      levelAt(place) === 200 &&
      (!includeDateTimeKind || value.ticks === 0n || value.ticks === LAST_TICK) && { ...value, zone: 'unspecified' },
  },
];

const wrappers: (true | 'group')[] = [true, 'group'];
const dataFormats = { zigzag: 'ZigZag', fixed: 'FixedSize', group: 'Group' };

export const protobufNet: Profile = {
  peer: 'protobuf-net',
  usings: ['ProtoBuf', 'ProtobufCases'],
  setUp(random) {
    const settings = {
      compatibilityLevel: random.pick([200, 200, 240, 300]),
      includeDateTimeKind: random.chance(0.4),
      writeDefaults: random.chance(0.15),
    };
    const levels = new Map<Member, Level | undefined>();
    const levelAt = ({ member }: Place): Level => (member ? (levels.get(member) ?? settings.compatibilityLevel) : 200);
    return {
      limits: limitsOf({ ...settings, levelAt }),
      annotate(model) {
        openEnums(random, model);
        annotateClasses(random, model);
        for (const found of classesOf(model)) {
          for (const member of found.members) {
            levels.set(
              member,
              [...chainOf(found), member].map(({ options }) => options.protobuf?.compatibilityLevel).findLast(Boolean),
            );
          }
        }
        const configuration = [
          `model.DefaultCompatibilityLevel = CompatibilityLevel.Level${settings.compatibilityLevel};`,
          `model.IncludeDateTimeKind = ${settings.includeDateTimeKind};`,
          `model.UseImplicitZeroDefaults = ${!settings.writeDefaults};`,
          // An interface is a base only once the model has met it.
          ...model.classes.filter(({ options }) => options.protobuf?.base).map((base) => `model.Add(${typeOf(base)});`),
        ];
        return `new ProtobufNetPeer(model => { ${configuration.join(' ')} })`;
      },
      codec: (root, options) => protobuf(root, { ...options, ...settings }),
    };
  },
};

function annotateClasses(random: Random, model: Model): void {
  let last = 0;
  // In steps that reach tags of every length, and never the reserved numbers. From 2^28 on, .NET reverses a stack.
  const nextId = (): number =>
    (last += random.pick([1, 1, 1, 2, 9])) + (random.maybe(0.1, 2000, 300_000, 100_000_000) ?? 0);
  for (const found of model.classes) {
    last = 0;
    const isContract = found.form !== 'interface' || found.subtypes.every(({ base }) => !base);
    if (!isContract) continue;
    mark(found, 'ProtoContract');
    if (found.form === 'interface') mark(found, undefined, { protobuf: { base: true } });
    else drawLevel(random, found);
    for (const part of random.shuffled([...found.members, ...found.subtypes])) {
      if ('shape' in part) annotateMember(random, part, nextId());
      else include(random, found, part, nextId());
    }
  }
}

function include(random: Random, base: ClassModel, subtype: ClassModel, id: number): void {
  const group = random.maybe(0.15, true);
  mark(base, attribute('ProtoInclude', {}, id, typeOf(subtype), ...(group ? ['DataFormat = DataFormat.Group'] : [])));
  mark(subtype, undefined, { id, protobuf: { group } });
}

function drawLevel(random: Random, target: ClassModel | Member): void {
  const compatibilityLevel = random.maybe(0.12, 200, 240, 300);
  if (compatibilityLevel)
    mark<Member['options'] | ClassModel['options']>(
      target,
      `CompatibilityLevel(CompatibilityLevel.Level${compatibilityLevel})`,
      { protobuf: { compatibilityLevel } },
    );
}

function annotateMember(random: Random, member: Member, id: number): void {
  const { shape } = member;
  const item = itemOf(shape);
  const isMap = nonNull(shape).kind === 'map';
  const held = nonNull(item ?? shape);
  drawLevel(random, member);

  const nullWrappedValue = item?.kind === 'nullable' ? random.maybe(0.6, ...wrappers) : undefined;
  const nullWrappedCollection = item && shape.kind === 'nullable' ? random.maybe(0.5, ...wrappers) : undefined;
  if (nullWrappedValue) mark(member, attribute('NullWrappedValue', { AsGroup: nullWrappedValue === 'group' }));
  if (nullWrappedCollection)
    mark(member, attribute('NullWrappedCollection', { AsGroup: nullWrappedCollection === 'group' }));

  const isPackable =
    item && !isMap && item.kind !== 'nullable' && ['integer', 'float', 'boolean', 'enum', 'char'].includes(held.kind);
  const packed = isPackable ? random.maybe(0.5, true) : undefined;
  const format = isMap || nullWrappedValue ? undefined : random.maybe(0.5, ...formatsOf(held));
  const writeDefaults = item ? undefined : random.maybe(0.15, true);
  const dataFormat = format ? [`DataFormat = DataFormat.${dataFormats[format]}`] : [];
  mark(member, attribute('ProtoMember', { IsPacked: packed, IsRequired: writeDefaults }, id, ...dataFormat), {
    id,
    protobuf: { format, packed, writeDefaults, nullWrappedValue, nullWrappedCollection },
  });
}

function formatsOf(shape: Shape): (keyof typeof dataFormats)[] {
  if (shape.kind === 'integer') return isSigned(shape.type) ? ['zigzag', 'fixed'] : ['fixed'];
  return shape.kind === 'object' ? ['group'] : [];
}
