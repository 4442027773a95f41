import { msgpack } from '@polywire/msgpack';
import { testFormat } from '@polywire/testkit';
import { describe } from 'vitest';

describe('standard', () => testFormat(msgpack, { merges: ['date-kind'] }));

describe('typeless, with enum names and compression', () =>
  testFormat(msgpack, { merges: ['date-kind'], options: { typeless: true, enums: 'name', compression: 'lz4-block' } }));
