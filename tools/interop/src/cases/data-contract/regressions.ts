import { model, t } from '@polywire/core';
import { xml } from '@polywire/xml';
import { interopCase } from '../../case.js';

@model({ xml: { contract: { name: '1st' } } })
class First {}

const options = {
  dialect: 'data-contract',
  namespace: 'http://schemas.datacontract.org/2004/07/XmlCases.Regressions',
} as const;

export default [
  interopCase({
    name: 'escaped-type-argument',
    codec: xml(t.map(t.int32, First), options),
    value: new Map([[1, new First()]]),
  }),
  interopCase({ name: 'stack-of-bytes', codec: xml(t.stack(t.uint8), options), value: [1, 2, 255] }),
];
