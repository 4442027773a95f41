import type { Profile } from '../profile.js';
import { dataContract, dataContractJson } from './data-contracts.js';
import { jsonNet } from './json-net.js';
import { messagePack } from './messagepack.js';
import { mongoBson } from './mongodb-bson.js';
import { protobufNet } from './protobuf-net.js';
import { systemTextJson } from './system-text-json.js';
import { xmlSerializer } from './xml-serializer.js';

const all = [
  xmlSerializer,
  dataContract,
  systemTextJson,
  jsonNet,
  dataContractJson,
  messagePack,
  protobufNet,
  mongoBson,
];

/** By the name of the peer. */
export const profiles: ReadonlyMap<string, Profile> = new Map(all.map((profile) => [profile.peer, profile]));
