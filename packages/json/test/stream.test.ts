import { json, jsonStream } from '@polywire/json';
import { testStream } from '@polywire/testkit';
import { describe } from 'vitest';

describe('compact', () => testStream(json, jsonStream));
describe('indented and interpreted, naming every type', () =>
  testStream(json, jsonStream, {
    options: {
      dialect: 'json-net',
      typeMarks: 'all',
      indent: '\t',
      escapeHtml: true,
      comments: true,
      generateCode: false,
    },
  }));
