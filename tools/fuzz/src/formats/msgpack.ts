import { msgpack, msgpackStream } from '@polywire/msgpack';
import type { ObjectType } from '../draft/object-type.js';
import { stream, streamFeatures } from '../features/calls.js';
import { actingOn, objectTrait, onObjects, option, switches } from '../features/define.js';
import { onSubtypes } from '../features/hierarchies.js';
import { scalars } from '../features/scalars.js';
import { commonClashes, commonFeatures, type Target, untaggedSubtypes } from './target.js';

/** Ids serve as keys, which leaves gaps. It runs last, when the other traits have added their members. */
function storeAsArray({ members, settings, lastSteps }: ObjectType): void {
  lastSteps.unshift(() => {
    settings['msgpack.array'] = 'true';
    for (const member of members) if (!member.settings.flatten) member.settings['msgpack.key'] = member.settings.id!;
    if (settings.version) settings['versionMember.msgpack.key'] = settings.id!;
  });
}

export const msgpackTarget: Target = {
  format: msgpack,
  stream: msgpackStream,
  mergesDateKinds: () => true,
  clashes: [
    ...commonClashes,
    untaggedSubtypes,
    // LZ4 takes a whole document.
    [
      ['compression=lz4-block', 'compression=lz4-block-array'],
      ['stream', 'stream inside an object'],
    ],
  ],
  features: [
    ...commonFeatures,
    ...streamFeatures,
    stream('concatenated', 'concatenated'),
    ...onSubtypes(switches('typeless')),
    ...onObjects(option('keys', "'names'")),
    ...actingOn(option('enums', "'name'"), scalars.enum),
    ...actingOn(option('native', "['dateTime', 'decimal', 'guid']"), (draft) =>
      draft.dice.pick([scalars.dateTime, scalars.decimal, scalars.guid])(draft),
    ),
    ...option('compression', "'lz4-block'", "'lz4-block-array'"),
    objectTrait('integer keys', storeAsArray),
    objectTrait('typeless types', ({ settings }, { dice }) => (settings['msgpack.typeless'] = String(dice.oneIn(2)))),
  ],
};
