import { t } from '@polywire/core';
import { xml } from '@polywire/xml';
import { interopCase } from '../../case.js';

const Grid = t.struct(
  { Rows: { type: t.list(t.list(t.int32)), xml: { item: { name: 'Row', namespace: 'urn:rows' } } } },
  { name: 'Grid' },
);

const Signed = t.struct({ Certificate: { type: t.int32, xml: { name: 'own_X509Auth file' } } }, { name: 'Signed' });

export default [
  interopCase({ name: 'inner-list-namespace', codec: xml(Grid), value: { Rows: [[1, 2]] } }),
  interopCase({ name: 'underscore-without-escape', codec: xml(Signed), value: { Certificate: 1 } }),
];
