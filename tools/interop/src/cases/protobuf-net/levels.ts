import { DateTime, Decimal, field, model, t, TimeSpan } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';
import { extremes } from '../../models/extremes.js';
import { make } from '../../models/make.js';
import { sample } from './support/sample.js';

const Leveled = t.struct({
  Times: { type: t.list(t.dateTime), id: 1 },
  Spans: { type: t.list(t.timeSpan), id: 2 },
  Guids: { type: t.list(t.guid), id: 3 },
  Decimals: { type: t.list(t.decimal), id: 4 },
});

const leveled = {
  Times: extremes['date-time-utc'].value,
  Spans: extremes['time-span'].value,
  Guids: extremes.guid.value,
  Decimals: extremes.decimal.value,
};

@model({ protobuf: { compatibilityLevel: 300 } })
class MixedLevels {
  @field(t.decimal, { id: 1 }) Text!: Decimal;
  @field(t.decimal, { id: 2, protobuf: { compatibilityLevel: 200 } }) Parts!: Decimal;
  @field(t.guid, { id: 3, protobuf: { format: 'fixed' } }) Bytes!: string;
  @field(sample(t.decimal), { id: 4 }) Inner!: { Value: Decimal };
  @field(t.map(t.guid, t.timeSpan), { id: 5 }) Map!: Map<string, TimeSpan>;
}

@model({ id: 10 })
class InheritedLevel extends MixedLevels {
  @field(t.decimal, { id: 1 }) More!: Decimal;
}

const ID = '00112233-4455-6677-8899-aabbccddeeff';
const Times = sample(t.list(t.dateTime));
const inZones = (...zones: string[]): { Value: DateTime[] } => ({
  Value: zones.map((zone) => DateTime.parse(`2024-02-29T13:45:30${zone}`)),
});
const kinds = inZones('', 'Z', '+02:00');
// .NET stores no offset, so a local time is read in the zone of the reader.
const kindsHere = { Value: kinds.Value.map(({ ticks, kind }) => new DateTime(ticks, kind)) };
const dates = [
  '0001-01-01T00:00',
  '1969-12-31T23:59:59.999',
  '1970-01-01T00:00',
  '2024-02-29T13:00',
  '2024-02-29T13:45:30',
];

export default [
  interopCase({ name: 'level-240', codec: protobuf(Leveled, { compatibilityLevel: 240 }), value: leveled }),
  interopCase({ name: 'level-300', codec: protobuf(Leveled, { compatibilityLevel: 300 }), value: leveled }),
  interopCase({
    name: 'level-root',
    codec: protobuf(t.list(t.decimal), { compatibilityLevel: 300 }),
    value: [new Decimal('1.5')],
  }),
  interopCase({
    name: 'level-240-kinds',
    codec: protobuf(Times, { compatibilityLevel: 240, includeDateTimeKind: false }),
    value: kinds,
    readsBackAs: inZones('Z', 'Z', 'Z'),
  }),
  interopCase({
    name: 'date-time-kinds',
    codec: protobuf(Times, { includeDateTimeKind: true }),
    value: kinds,
    readsBackAs: kindsHere,
  }),
  interopCase({
    name: 'own-date-time-kinds',
    codec: protobuf(Times),
    value: kinds,
    readsBackAs: kindsHere,
    bytesDiffer: 'Polywire adds the offset of a local time',
  }),
  interopCase({
    name: 'explicit-zero',
    codec: protobuf(sample(t.int32), { writeDefaults: true }),
    value: { Value: 0 },
  }),
  interopCase({
    name: 'dates',
    codec: protobuf(sample(t.list(t.date))),
    value: { Value: dates.map((date) => new Date(`${date}Z`)) },
  }),
  interopCase({
    name: 'level-mixed',
    codec: protobuf(MixedLevels),
    value: make(InheritedLevel, {
      Text: new Decimal('1.5'),
      Parts: new Decimal('2.5'),
      Bytes: ID,
      Inner: { Value: new Decimal('3.5') },
      Map: new Map([[ID, new TimeSpan(15_000_000n)]]),
      More: new Decimal('4.5'),
    }),
  }),
];
