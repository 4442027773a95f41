import { protobuf, protobufStream } from '@polywire/protobuf';
import type { Draft, Feature } from '../draft/draft.js';
import { int32, list, type Member, nullable, type Shape } from '../draft/shape.js';
import type { Source } from '../draft/source.js';
import { stream, streamFeatures } from '../features/calls.js';
import { actingOn, objectTrait, option, switches } from '../features/define.js';
import { scalars } from '../features/scalars.js';
import { commonClashes, commonFeatures, type Target } from './target.js';

/** An option of the last member, or of a new one where that has the wrong type or a form already. */
function form(
  name: string,
  value: Source,
  suits: (shape: Shape) => boolean,
  otherwise: (draft: Draft) => Shape,
): Feature {
  const isFree = ({ settings }: Member): boolean => !settings.flatten && !settings[`protobuf.${name}`];
  return {
    name: `protobuf.${name}=${value.replaceAll('"', '')}`,
    build(draft) {
      draft.last(
        (last) => isFree(last) && suits(last.shape),
        () => otherwise(draft),
      ).settings[`protobuf.${name}`] = value;
    },
  };
}

const isSigned = ({ type }: Shape): boolean => /^(t\.(list|set|nullable)\()*t\.int\d/.test(type);
const isMessage = (shape: Shape): boolean => ['object', 'subtypes'].includes((shape.item ?? shape).kind);

function oneof(draft: Draft): void {
  const member = draft.last(
    ({ shape, settings }) => shape.item === undefined && !settings.flatten && !settings.default,
  );
  const other = draft.add(int32);
  for (const each of [member, other]) {
    each.optional = true;
    each.settings['protobuf.oneof'] = '"choice"';
  }
  other.value = (sampler) => (sampler.skips() ? '0' : 'undefined');
}

export const protobufTarget: Target = {
  format: protobuf,
  stream: protobufStream,
  mergesDateKinds: ({ includeDateTimeKind }) => includeDateTimeKind !== undefined,
  clashes: commonClashes,
  features: [
    ...commonFeatures,
    ...streamFeatures,
    stream('base128', 'base128'),
    stream('fixed32', 'fixed32'),
    ...option('dialect', "'protobuf-net'", "'proto3'"),
    ...actingOn(option('compatibilityLevel', '240', '300'), (draft) =>
      draft.dice.pick([scalars.dateTime, scalars.decimal, scalars.guid])(draft),
    ),
    ...switches('includeDateTimeKind', 'packed', 'writeDefaults', 'canonical'),
    form('format', '"zigzag"', isSigned, () => int32),
    form('format', '"fixed"', isSigned, () => int32),
    form('format', '"group"', isMessage, (draft) => draft.object(draft.takeMembers())),
    form(
      'nullWrappedValue',
      'true',
      (shape) => shape.item !== undefined || (shape.kind === 'scalar' && !!shape.nullable),
      (draft) => list(nullable(draft.take())),
    ),
    form(
      'nullWrappedCollection',
      'true',
      ({ item }) => item !== undefined,
      (draft) => nullable(list(draft.take())),
    ),
    { name: 'protobuf.oneof', build: oneof },
    objectTrait('subtypes as groups', ({ settings }) => (settings['protobuf.group'] = 'true')),
  ],
};
