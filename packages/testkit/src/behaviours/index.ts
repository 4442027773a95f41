import type { Behaviour } from '../kit.js';
import { badInput } from './bad-input.js';
import { collections } from './collections.js';
import { construction } from './construction.js';
import { converters } from './converters.js';
import { depth } from './depth.js';
import { discriminators } from './discriminators.js';
import { into } from './into.js';
import { lookAlikes } from './look-alikes.js';
import { members } from './members.js';
import { randomModels } from './random-models.js';
import { references } from './references.js';
import { subtypes } from './subtypes.js';
import { unknowns } from './unknowns.js';
import { values } from './values.js';
import { versions } from './versions.js';

export const behaviours: Readonly<Record<string, readonly Behaviour[]>> = {
  values,
  collections,
  subtypes,
  discriminators,
  'look-alike types': lookAlikes,
  construction,
  members,
  'reading into an object': into,
  converters,
  references,
  'unknown members and subtypes': unknowns,
  versions,
  'bad input': badInput,
  'the deepest value that can be written can be read': depth,
  'random models': randomModels,
};
