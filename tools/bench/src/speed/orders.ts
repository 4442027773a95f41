import { Decimal } from '@polywire/core';
import { describe, make } from './model.js';
import { amount, guid, int64, integer, words } from './random.js';

class Payment {
  amount = 0;
}
class Card extends Payment {
  holder = '';
  lastDigits = 0;
}
class Transfer extends Payment {
  iban = '';
  instant = false;
}
class Voucher extends Payment {
  code = '';
}
describe(Payment, { amount: 'float64' });
describe(Card, { holder: 'string', lastDigits: 'int32' });
describe(Transfer, { iban: 'string', instant: 'boolean' });
describe(Voucher, { code: 'string' });

class Line {
  sku = '';
  title = '';
  quantity = 0;
  price = 0;
}
describe(Line, { sku: 'string', title: 'string', quantity: 'int32', price: 'float64' });

export class Order {
  id = 0;
  customer = '';
  placed!: Date;
  shipped = false;
  payment!: Payment;
  lines: Line[] = [];
}
const orderFields = { customer: 'string', placed: 'date', shipped: 'boolean', payment: Payment } as const;
describe(Order, { id: 'int32', ...orderFields, lines: [Line] });

class ExactLine {
  sku = '';
  title = '';
  quantity = 0;
  price!: Decimal;
}
describe(ExactLine, { sku: 'string', title: 'string', quantity: 'int32', price: 'decimal' });

export class ExactOrder {
  id = '';
  number = 0n;
  customer = '';
  placed!: Date;
  shipped = false;
  payment!: Payment;
  lines: ExactLine[] = [];
}
describe(ExactOrder, { id: 'guid', number: 'int64', ...orderFields, lines: [ExactLine] });

function payment(): Payment {
  const paid = { amount: amount() };
  switch (integer(3)) {
    case 0:
      return make(Card, { ...paid, holder: words(2), lastDigits: integer(10_000) });
    case 1:
      return make(Transfer, { ...paid, iban: `DE${int64()}`, instant: integer(2) === 0 });
    default:
      return make(Voucher, { ...paid, code: `GIFT-${integer(1e6)}` });
  }
}

export function order(): Order {
  return make(Order, {
    id: integer(1e6),
    customer: words(3),
    placed: new Date(Date.UTC(2025, 0) + integer(3e7) * 1000 + integer(1000)),
    shipped: integer(2) === 0,
    payment: payment(),
    lines: Array.from({ length: 4 }, () =>
      make(Line, { sku: `SKU-${integer(1e5)}`, title: words(3), quantity: 1 + integer(9), price: amount() }),
    ),
  });
}

export function exactOrder(): ExactOrder {
  const usual = order();
  const lines = usual.lines.map((line) => make(ExactLine, { ...line, price: new Decimal(line.price.toFixed(2)) }));
  return make(ExactOrder, { ...usual, id: guid(), number: int64(), lines });
}
