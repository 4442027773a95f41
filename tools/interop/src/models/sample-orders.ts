import { Decimal } from '@polywire/core';
import { make } from './make.js';
import {
  BankTransfer,
  CardPayment,
  Courier,
  InstallmentPayment,
  Order,
  OrderBook,
  OrderLine,
  OrderStatus,
  Pickup,
} from './orders.js';

function line(Sku: string, Title: string, Quantity: number, price: string, Tags: string[] = []): OrderLine {
  return make(OrderLine, { Sku, Title, Quantity, UnitPrice: new Decimal(price), Tags });
}

export function sampleOrders(): OrderBook {
  return make(OrderBook, {
    Orders: [
      make(Order, {
        Id: '0f8fad5b-d9cb-469f-a165-70867728950e',
        Number: 9007199254740993n,
        Customer: 'Café Größe & Søn',
        Status: OrderStatus.Shipped,
        PlacedAt: new Date('2024-02-29T13:45:30.123Z'),
        ShippedAt: new Date('2024-03-01T08:00:00Z'),
        Payment: make(CardPayment, {
          Amount: new Decimal('64.70'),
          Currency: 'EUR',
          Network: 'Visa',
          LastDigits: '0042',
        }),
        Delivery: make(Courier, { Address: 'Hauptstraße 5, Köln', Fee: new Decimal('4.90') }),
        Lines: [
          line('007', 'Crème brûlée set', 2, '12.50', ['kitchen', 'gift']),
          line('T-200', 'Teapot <1 l>', 1, '34.80'),
        ],
        Note: 'Ring twice 🔔',
      }),
      make(Order, {
        Id: '7c9e6679-7425-40de-944b-e07fc1f90ae7',
        Number: 1002n,
        Customer: '東京書房',
        Status: OrderStatus.Paid,
        PlacedAt: new Date('2024-12-31T23:59:59Z'),
        Payment: make(InstallmentPayment, {
          Amount: new Decimal('1200.00'),
          Currency: 'USD',
          Network: 'JCB',
          LastDigits: '9001',
          Months: 12,
          InterestRate: 0.035,
        }),
        Delivery: make(Pickup, { Store: '渋谷', Locker: 17 }),
        Lines: [line('P-9', '万年筆', 3, '400.00', ['文具'])],
      }),
      make(Order, {
        Id: 'c56a4180-65aa-42ec-a945-5fd21dec0538',
        Number: 1003n,
        Customer: 'Βιβλιοπωλείο Ωμέγα',
        Status: OrderStatus.Placed,
        PlacedAt: new Date('2025-01-15T09:30:00.500Z'),
        Payment: make(BankTransfer, {
          Amount: new Decimal('37.500'),
          Currency: 'EUR',
          Iban: 'GR0000000000000000000000001',
          Instant: true,
        }),
        Delivery: make(Pickup, { Store: 'Αθήνα', Locker: 0 }),
        Lines: [line('E-1', 'Envelope', 300, '0.125', ['paper', 'bulk'])],
      }),
    ],
  });
}
