// Classes without a `name`. Once minified, each document that names one must be refused, and each other one unchanged.
import { bson } from '@polywire/bson';
import { type Codec, define, t } from '@polywire/core';
import { json, jsonValue } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { xml } from '@polywire/xml';

abstract class Shape {
  Id = 1;
}
define(Shape, { abstract: true, fields: { Id: { type: t.int32, id: 1 } } });

class Circle extends Shape {}
define(Circle, { id: 10 });

const circle = new Circle();
const holder = t.struct({ Shapes: t.list(Circle) }, { name: 'Holder' });

function log<T>(label: string, codec: () => Codec<T, unknown>, value: T) {
  try {
    const data = codec().encode(value);
    console.log(`${label}: ${JSON.stringify(data instanceof Uint8Array ? new TextDecoder().decode(data) : data)}`);
  } catch (error) {
    console.log(`${label}: ${(error as Error).message.split('\n- ')[1]}`);
  }
}

log('json, a subtype', () => json(Shape), circle);
log('json, the declared type', () => json(Circle), circle);
log('parsed json, a subtype', () => jsonValue(Shape), circle);
log('xml, the root', () => xml(Circle), circle);
log('xml, a root of another name', () => xml(Circle, { root: 'figure' }), circle);
log('xml, an item', () => xml(holder), { Shapes: [circle] });
log('msgpack, an id', () => msgpack(Shape), circle);
log('msgpack, a type name', () => msgpack(Shape, { typeless: true }), circle);
log('protobuf, an id', () => protobuf(Shape), circle);
log('bson, a subtype', () => bson(Shape), circle);
