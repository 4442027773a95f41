import { t } from '@polywire/core';
// The orders have options for MessagePack too.
import type {} from '@polywire/msgpack';
import { extremes } from '../../../interop/src/models/extremes.js';
import { OrderBook } from '../../../interop/src/models/orders.js';
import { sampleOrders } from '../../../interop/src/models/sample-orders.js';
import type { Case } from '../case.js';

const orders: Case = {
  name: 'orders',
  type: OrderBook,
  values: [sampleOrders()],
  wrong: {
    json: [
      ['"Quantity":2', '"Quantity":2147483648'],
      ['"Quantity":2,', ''],
      ['"Quantity":2', '"Quantity":null'],
      ['"Quantity":2', '"Quantity":2,"Colour":1'],
      ['"Status":2', '"Status":3'],
      ['0f8fad5b-', '0f8fad5b'],
      ['CardPayment', 'BankTransfer'],
      ['CardPayment', 'Cash'],
      [/"(\$|__)type":"Courier[^"]*",/, ''],
    ],
    xml: [
      ['Quantity>2<', 'Quantity>2147483648<'],
      [/<Quantity>2<\/Quantity>/, ''],
      ['>Shipped<', '>Lost<'],
      ['0f8fad5b-', '0f8fad5b'],
      ['CardPayment', 'BankTransfer'],
      ['CardPayment', 'Cash'],
      [/ \w+:type="Courier"/, ''],
      [/<Delivery .*?<\/Delivery>/, '<Delivery/>'],
      [/<Payment .*?<\/Payment>/, '<Payment><Amount>1</Amount><Currency/></Payment>'],
    ],
    'xml/xml-serializer': [[' Sku="007"', '']],
  },
  prints: [
    'Number: 9007199254740993',
    'Status: Shipped',
    'PlacedAt { value: 1709214330123 scale: MILLISECONDS }',
    'Amount { lo: 6470 signScale: 4 } Currency: "EUR" CardPayment { Network: "Visa" LastDigits: "0042" }',
    'LastDigits: "9001" InstallmentPayment { Months: 12 InterestRate: 0.035 }',
    'Locker: 17',
    'Tags: "kitchen" Tags: "gift"',
  ],
};

export const interopCases: Case[] = [
  orders,
  ...Object.entries(extremes).map(([name, { type, value }]): Case => {
    // No XML parser reads the character 0.
    const Value = name === 'string' ? (value as string[]).filter((text) => !text.includes('\0')) : value;
    return {
      name: `extreme ${name}`,
      type: t.struct({ Value: { type, id: 1 } }, { name: 'Sample' }),
      values: [{ Value }],
    };
  }),
];
