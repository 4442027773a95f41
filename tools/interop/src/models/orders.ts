import { Decimal, field, model, t } from '@polywire/core';

// The classes of dotnet/Shop/Orders.

export enum OrderStatus {
  Placed,
  Paid,
  Shipped,
}

@model({ abstract: true })
export abstract class Payment {
  @field(t.decimal, { id: 1, msgpack: { key: 0 } }) Amount: Decimal = new Decimal(0);
  @field(t.string, { id: 2, msgpack: { key: 1 } }) Currency = '';
}

@model({ id: 10 })
export class CardPayment extends Payment {
  @field(t.string, { id: 1, msgpack: { key: 2 } }) Network = '';
  @field(t.string, { id: 2, msgpack: { key: 3 } }) LastDigits = '';
}

@model({ id: 12 })
export class InstallmentPayment extends CardPayment {
  @field(t.int32, { id: 1, msgpack: { key: 4 } }) Months = 0;
  @field(t.float64, { id: 2, msgpack: { key: 5 } }) InterestRate = 0;
}

@model({ id: 11 })
export class BankTransfer extends Payment {
  @field(t.string, { id: 1, msgpack: { key: 2 } }) Iban = '';
  @field(t.boolean, { id: 2, msgpack: { key: 3 } }) Instant = false;
}

export interface IDelivery {
  describe(): string;
}
export const IDelivery = t.interface<IDelivery>('IDelivery');

@model({ id: 1, implements: [IDelivery] })
export class Courier implements IDelivery {
  @field(t.string, { id: 1, msgpack: { key: 0 } }) Address = '';
  @field(t.decimal, { id: 2, msgpack: { key: 1 } }) Fee: Decimal = new Decimal(0);

  describe(): string {
    return `by courier to ${this.Address}`;
  }
}

@model({ id: 2, implements: [IDelivery] })
export class Pickup implements IDelivery {
  @field(t.string, { id: 1, msgpack: { key: 0 } }) Store = '';
  @field(t.int32, { id: 2, msgpack: { key: 1 } }) Locker = 0;

  describe(): string {
    return `from locker ${this.Locker} in ${this.Store}`;
  }
}

@model()
export class OrderLine {
  @field(t.string, { id: 1, msgpack: { key: 0 }, xml: { attribute: true } }) Sku = '';
  @field(t.string, { id: 2, msgpack: { key: 1 } }) Title = '';
  @field(t.int32, { id: 3, msgpack: { key: 2 } }) Quantity = 0;
  @field(t.decimal, { id: 4, msgpack: { key: 3 } }) UnitPrice: Decimal = new Decimal(0);
  @field(t.list(t.string), { id: 5, msgpack: { key: 4 } }) Tags: string[] = [];
}

@model()
export class Order {
  @field(t.guid, { id: 1, msgpack: { key: 0 } }) Id!: string;
  @field(t.int64, { id: 2, msgpack: { key: 1 }, xml: { attribute: true } }) Number = 0n;
  @field(t.string, { id: 3, msgpack: { key: 2 } }) Customer = '';
  @field(t.enum(OrderStatus, { name: 'OrderStatus' }), { id: 4, msgpack: { key: 3 } }) Status: OrderStatus =
    OrderStatus.Placed;
  @field(t.date, { id: 5, msgpack: { key: 4 } }) PlacedAt!: Date;
  @field(t.nullable(t.date), { id: 6, msgpack: { key: 5 } }) ShippedAt: Date | null = null;
  @field(Payment, { id: 7, msgpack: { key: 6 } }) Payment!: Payment;
  @field(IDelivery, { id: 8, msgpack: { key: 7 } }) Delivery!: IDelivery;
  @field(t.list(OrderLine), { id: 9, msgpack: { key: 8 } }) Lines: OrderLine[] = [];
  @field(t.nullable(t.string), { id: 10, msgpack: { key: 9 } }) Note: string | null = null;
}

@model()
export class OrderBook {
  @field(t.list(Order), { id: 1, msgpack: { key: 0 } }) Orders: Order[] = [];
}
