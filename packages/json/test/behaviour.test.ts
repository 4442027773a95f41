import { json } from '@polywire/json';
import { testFormat } from '@polywire/testkit';
import { describe } from 'vitest';

describe('system-text-json', () => testFormat(json));
describe('json-net', () => testFormat(json, { options: { dialect: 'json-net' } }));
describe('json-net, naming every type', () =>
  testFormat(json, {
    options: { dialect: 'json-net', typeMarks: 'all', namespace: 'A.B', assembly: 'A', indent: 2 },
    runs: 25,
  }));
describe('data-contract', () =>
  testFormat(json, { options: { dialect: 'data-contract' }, cannot: ['ticks'], merges: ['date-kind'] }));
