import { field, model, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';
import { make } from '../../models/make.js';

const Device = t.interface<object>('IDevice', { protobuf: { base: true } });

@model({ id: 5, implements: [Device] })
class Lamp {
  @field(t.int32, { id: 1 }) Watts = 0;
}

@model({ id: 2 })
class Torch extends Lamp {}

const Room = t.struct({ Device: { type: Device, id: 1 }, Lamp: { type: Lamp, id: 2 }, Torch: { type: Torch, id: 3 } });

export default [
  interopCase({
    name: 'interface-as-base',
    codec: protobuf(Room),
    value: { Device: make(Torch, { Watts: 1 }), Lamp: make(Lamp, { Watts: 2 }), Torch: make(Torch, { Watts: 3 }) },
  }),
];
