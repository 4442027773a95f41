import { define, t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';

class Order {
  OrderId = 0n;
  Customer = '';
}
define(Order, { fields: { OrderId: t.int64, Customer: t.string } });
const order = Object.assign(new Order(), { OrderId: 5n, Customer: 'c' });

test('the dialect writes camel case, and reads any case, quoted numbers and newer members', () => {
  const codec = json(Order, { dialect: 'asp-net' });
  expect(codec.encode(order)).toBe('{"orderId":5,"customer":"c"}');
  expect(codec.decode('{"ORDERID":"5","newer":[1],"Customer":"c"}')).toStrictEqual(order);
});

test.each([
  ['orderId', 'It resembles OrderId: set naming or ignoreCase'],
  ['order_id', 'It resembles OrderId: set naming or ignoreCase'],
  ['Custmer', 'It resembles Customer: correct the name'],
])('the error for %s names the member that it resembles, and does not advise skipping it', (name, advice) => {
  expect(() => json(Order).decode(`{"${name}":5}`)).toThrow(advice);
  expect(() => json(Order).decode(`{"${name}":5}`)).not.toThrow('unknownMembers');
});
