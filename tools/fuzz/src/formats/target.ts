import type { Format, ItemStream, TypeLike } from '@polywire/core';
import type { Feature } from '../draft/draft.js';
import { callFeatures } from '../features/calls.js';
import { collectionFeatures } from '../features/collections.js';
import { converterFeatures } from '../features/converters.js';
import { discriminatorFeatures } from '../features/discriminators.js';
import { dynamicFeatures } from '../features/dynamic.js';
import { hierarchyFeatures } from '../features/hierarchies.js';
import { memberFeatures } from '../features/members.js';
import { objectFeatures } from '../features/objects.js';
import { scalarFeatures } from '../features/scalars.js';
import { unionFeatures } from '../features/unions.js';

/** The format refuses each of the first features together with each of the second. */
export type Clash = readonly [readonly string[], readonly string[]];

/** A format under test. */
export interface Target {
  readonly format: Format<unknown>;
  stream?(type: TypeLike, options: object): ItemStream<unknown, unknown>;
  readonly features: readonly Feature[];
  readonly clashes: readonly Clash[];
  /** Whether a `DateTime` comes back without its kind under these options. Then only UTC times are drawn. */
  mergesDateKinds?(options: Readonly<Record<string, string>>): boolean;
}

export const commonFeatures: readonly Feature[] = [
  ...scalarFeatures,
  ...dynamicFeatures,
  ...collectionFeatures,
  ...converterFeatures,
  ...unionFeatures,
  ...hierarchyFeatures,
  ...discriminatorFeatures,
  ...memberFeatures,
  ...objectFeatures,
  ...callFeatures,
];

const REFERENCES = ['references=true', 'references on a class'];

export const commonClashes: readonly Clash[] = [
  // What is kept may hold ids, which change on writing.
  [REFERENCES, ['kept members', 'kept subtype', 'unknownMembers=keep', 'unknownSubtypes=keep']],
  // A computed member is never read, so there is no tag to keep.
  [['discriminator: computed member'], ['kept subtype']],
  // Every item would have to stay in memory.
  [REFERENCES, ['stream', 'stream inside an object']],
];

/** Without a tag, nothing shows that a subtype is unknown. */
export const untaggedSubtypes: Clash = [['discriminator: none'], ['kept subtype']];
