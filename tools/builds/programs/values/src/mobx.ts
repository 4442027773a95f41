import assert from 'node:assert/strict';
import { json } from '@polywire/json';
import { autorun, isObservableMap, makeAutoObservable, runInAction } from 'mobx';
import { codecs, Order } from './model.ts';

// MobX would take the accessor of an unset property for a computed value.
const observed = () => makeAutoObservable(new Order(), { Unit: false });

assert.ok(isObservableMap(observed().Taxes));
for (const options of [{}, { references: true }]) {
  for (const codec of codecs(options)) {
    assert.deepEqual(codec.encode(observed()), codec.encode(new Order()), codec.format);
  }
}

// Encoding tracks what it reads, and decoding into an observable triggers it.
const orders = json(Order);
const order = observed();
let text = '';
autorun(() => (text = orders.encode(order)));
runInAction(() => orders.decode('{"Tags":["old"],"Kept":{"z":9}}', { into: order }));
assert.match(text, /"Tags":\["old"\].*"Kept":{"z":9}/);
runInAction(() => order.Tags.add('gift'));
assert.match(text, /"Tags":\["old","gift"\]/);

// A property with presence that was set is still written once MobX has made an accessor of it.
assert.match(orders.encode(makeAutoObservable(orders.decode('{"Unit":"in"}'))), /"Unit":"in"/);
