import { protobuf } from '@polywire/protobuf';
import { testFormat } from '@polywire/testkit';
import { describe } from 'vitest';

describe('protobuf-net', () => testFormat(protobuf));
describe('proto3', () => testFormat(protobuf, { options: { dialect: 'proto3' } }));
