import assert from 'node:assert/strict';
import { Decimal, isSet, t } from '@polywire/core';
import { json } from '@polywire/json';
import { computed, reactive, readonly, ref } from 'vue';
import { Card, codecs, Order } from './model.ts';

for (const options of [{}, { references: true }]) {
  for (const codec of codecs(options)) {
    const expected = codec.encode(new Order());
    assert.deepEqual(codec.encode(reactive(new Order())), expected, codec.format);
    assert.deepEqual(codec.encode(ref(new Order()).value), expected, codec.format);
    assert.deepEqual(codec.encode(readonly(new Order()) as Order), expected, codec.format);
  }
}

// The types of a proxy's values are those of the model, and their methods work.
const orders = json(Order, { unknownMembers: 'keep' });
const order = ref(orders.decode('{"Id":1,"Newer":2}'));
const amount: Decimal = order.value.Payments[0].Amount;
assert.ok(amount.equals(new Decimal('12.5')) && order.value.Payments[0] instanceof Card);
assert.equal(order.value.Placed.compare(new Order().Placed), 0);
assert.match(orders.encode(order.value), /"Newer":2}$/);

// Encoding tracks what it reads, and decoding into a proxy triggers it.
const text = computed(() => orders.encode(order.value));
assert.doesNotMatch(text.value, /Unit/);
order.value.Unit = 'in';
assert.ok(isSet(order.value, 'Unit'));
assert.match(text.value, /"Unit":"in"/);
orders.decode('{"Id":5,"Kept":{"z":9}}', { into: order.value });
assert.match(text.value, /"Id":5,.*"Kept":{"z":9}/);

// A shared object stays one object behind a proxy.
const card = new Card();
const cards = json(t.list(Card), { references: true });
assert.equal(cards.encode(reactive([card, card])), cards.encode([card, card]));
