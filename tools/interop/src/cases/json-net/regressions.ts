import { t } from '@polywire/core';
import { json } from '@polywire/json';
import { interopCase } from '../../case.js';

export default [
  interopCase({
    name: 'microsoft-date-keys',
    codec: json(t.map(t.date, t.int32), { dialect: 'json-net', dates: 'microsoft' }),
    value: new Map([[new Date(1000), 1]]),
  }),
];
