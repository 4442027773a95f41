import { json } from '@polywire/json';
import { interopCase } from '../../case.js';
import { extremeCases } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

export default [interopCase({ name: 'orders', codec: json(OrderBook), value: sampleOrders() }), ...extremeCases(json)];
