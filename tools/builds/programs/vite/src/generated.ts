import { json } from '@polywire/json';
import { protobuf } from '@polywire/protobuf';
import { xml } from '@polywire/xml';
import drawing from '../sources/drawing.xml?raw';
import orders from '../sources/openapi/orders.json?raw';
import * as assembly from './from-assembly.ts';
import { PageOfOrder } from './from-openapi.ts';
import { Figure, Fill } from './from-proto.ts';
import * as samples from './from-samples.ts';
import { Drawing } from './from-xsd.ts';

const log = (value: unknown) => console.log(JSON.stringify(value));

log(xml(Drawing).encode(xml(Drawing).decode(drawing)));
log(xml(samples.Drawing).encode(xml(samples.Drawing).decode(drawing)));
log(json(PageOfOrder).encode(json(PageOfOrder).decode(orders)));

const figure = protobuf(Figure).decode(Uint8Array.of(8, 7, 16, 1, 26, 0));
log([json(Figure).encode(figure), Fill[figure.fill], figure.fill === Fill.SOLID]);

const order = Object.assign(new assembly.Order(), { Customer: 'Ada', Payment: new assembly.Card() });
log(xml(assembly.Order, assembly.dataContractOptions).encode(order));
