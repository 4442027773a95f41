import { field, model, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';
import { make } from '../../models/make.js';
import { IDelivery, Pickup } from '../../models/orders.js';

@model()
class Animal {
  @field(t.string, { id: 1 }) Name = '';
  @field(t.nullable(t.lazy(() => Animal)), { id: 3 }) Friend: Animal | null = null;
}

@model({ id: 2, abstract: true })
abstract class Mammal extends Animal {
  @field(t.int32, { id: 1 }) Legs = 0;
}

@model({ id: 2 })
class Dog extends Mammal {}

@model({ id: 1000 })
class Puppy extends Dog {
  @field(t.int32, { id: 1 }) Weeks = 0;
}

@model({ id: 4, protobuf: { group: true } })
class Fish extends Animal {
  @field(t.boolean, { id: 1 }) Salt = false;
}

const puppy = { Name: 'p', Legs: 4, Weeks: 6 };

export default [
  interopCase({
    name: 'subtypes',
    codec: protobuf(t.list(Animal)),
    value: [make(Animal, { Name: 'a' }), new Dog(), make(Puppy, { ...puppy, Friend: make(Fish, { Salt: true }) })],
  }),
  interopCase({ name: 'subtype-declared', codec: protobuf(Dog), value: make(Puppy, puppy) }),
  interopCase({ name: 'root-interface', codec: protobuf(IDelivery), value: make(Pickup, { Store: 's', Locker: 3 }) }),
];
