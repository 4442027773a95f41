import * as es from '@bufbuild/protobuf';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import * as wkt from '@bufbuild/protobuf/wkt';
import { PolywireError } from '@polywire/core';
import { protoJson } from '@polywire/json';
import { protobuf } from '@polywire/protobuf';
import { fromProto, toModel, toTypeScript } from '@polywire/schema';
import { expect, test } from 'vitest';
import { hex, proto, run } from '../support.js';
import { randomOf } from './random.js';
import { IMPORTS, randomFile } from './random-file.js';
import { randomMessage } from './random-message.js';

const FIRST_SEED = Number(process.env.POLYWIRE_SEED ?? 1) * 1e5;
const FILES = Number(process.env.POLYWIRE_FUZZ_RUNS ?? 30);
const MESSAGES = 8;
const imported = IMPORTS.map((name) => wkt[`file_${name.slice(0, -6).replaceAll('/', '_')}`].proto);

function subjectOf(seed) {
  const random = randomOf(seed);
  const { text, descriptor } = randomFile(random);
  const set = es.create(wkt.FileDescriptorSetSchema, { file: [...imported, descriptor] });
  const registry = es.createFileRegistry(set);
  const type = registry.getMessage('shop.v1.M');
  const messages = Array.from({ length: MESSAGES }, () => randomMessage(random, type, registry));
  const { M } = (seed % 10 === 0 ? run : toModel)(proto(text));
  return { seed, text, set, registry, type, M, messages };
}

const subjects = Array.from({ length: FILES }, (_, index) => subjectOf(FIRST_SEED + index));

/** Calls `check` with each random file and its messages. */
function forAll(check) {
  for (const subject of subjects) {
    try {
      check({ ...subject, random: randomOf(-subject.seed) });
    } catch (error) {
      error.message += `\nSeed ${subject.seed}:\n${subject.text}`;
      throw error;
    }
  }
}

/** What protobuf-es finds in the bytes: the JSON, and the fields that it does not know. */
function meaningOf({ type, registry }, bytes) {
  const message = es.fromBinary(type, bytes);
  const unknown = (message.$unknown ?? []).filter(({ no }) => !registry.getExtensionFor(type, no));
  return {
    json: es.toJson(type, message, { registry }),
    unknown: unknown.map(({ no, wireType, data }) => [no, wireType, hex(data)]),
  };
}

/** What a newer sender may add: unknown fields, unknown values of enums, and integers that have grown wider. */
function additions({ random: { pick, upTo }, type }) {
  const writer = new BinaryWriter();
  const varints = type.fields.filter(
    ({ fieldKind, scalar, enum: values }) =>
      fieldKind !== 'map' && (values ? values.name !== 'NullValue' : /^(U?INT32|BOOL)$/.test(es.ScalarType[scalar])),
  );
  upTo(3, () =>
    pick([
      () => writer.tag(300, WireType.Varint).int64(-1n),
      () => writer.tag(7, WireType.LengthDelimited).string('new'),
      () => writer.tag(8, WireType.StartGroup).tag(1, WireType.Bit32).fixed32(5).tag(8, WireType.EndGroup),
      ...varints.map((field) => () => writer.tag(field.number, WireType.Varint).uint64(field.enum ? 98 : 2 ** 40 + 3)),
    ])(),
  );
  return writer.finish();
}

/** Two durations of different signs merge into one that is not valid. */
function canMerge(subject, first, second) {
  try {
    return meaningOf(subject, Uint8Array.from([...first, ...second])) !== undefined;
  } catch {
    return false;
  }
}

test('a descriptor set gives the model of its .proto file', () => {
  forAll(({ text, set }) => {
    const draft = fromProto('a.binpb', () => es.toBinary(wkt.FileDescriptorSetSchema, set));
    expect(toTypeScript(draft)).toBe(toTypeScript(proto(text)));
  });
});

test('bytes mean to protobuf-es what they did, after they are read and written', () => {
  forAll((subject) => {
    const codec = protobuf(subject.M);
    const documents = subject.messages.map((message) => es.toBinary(subject.type, message));
    for (const [index, document] of documents.entries()) {
      const merged = index % 2 === 1 && canMerge(subject, documents[index - 1], document) ? documents[index - 1] : [];
      const bytes = Uint8Array.from([...merged, ...document, ...additions(subject)]);
      expect(meaningOf(subject, codec.encode(codec.decode(bytes))), hex(bytes)).toEqual(meaningOf(subject, bytes));
    }
  });
});

test('ProtoJSON is written and read as protobuf-es does it', () => {
  forAll((subject) => {
    const { random, type, registry, M, messages } = subject;
    const [protoNames, numbers, writeDefaults] = [4, 4, 4].map(random.oneIn);
    const theirs = {
      registry,
      useProtoFieldName: protoNames,
      enumAsInteger: numbers,
      alwaysEmitImplicit: writeDefaults,
    };
    const text = protoJson(M, { protoNames, enums: numbers ? 'number' : 'name', writeDefaults });
    const binary = protobuf(M);
    for (const message of messages) {
      const [bytes, expected] = [es.toBinary(type, message), es.toJsonString(type, message, theirs)];
      const written = text.encode(binary.decode(bytes));
      const meaning = meaningOf(subject, bytes);
      expect(JSON.parse(written)).toEqual(JSON.parse(expected));
      expect(meaningOf(subject, binary.encode(text.decode(expected))), expected).toEqual(meaning);
    }
  });
});

function damaged({ below, pick }, document) {
  const bytes = Buffer.from(document);
  const at = below(bytes.length + 1);
  const insert = pick([
    [],
    [below(256)],
    [pick([...Buffer.from('{}[]",:\\n-.e0\0\b\n\v\f')])],
    bytes.subarray(below(at + 1), at),
  ]);
  return Uint8Array.from([...bytes.subarray(0, at), ...insert, ...bytes.subarray(at + pick([0, 1, 1, 5, Infinity]))]);
}

/** Nothing for a refusal, which is never that of a bug or of the engine. */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof PolywireError) || error.code === 'callback-failed') throw error;
    return undefined;
  }
}

test('a damaged document is refused with a PolywireError, or read as a value that can be written', () => {
  forAll(({ random, type, registry, M, messages }) => {
    const codecs = [protobuf(M), protoJson(M, { unknownMembers: random.pick(['error', 'ignore']) })];
    for (const message of messages) {
      const documents = [es.toBinary(type, message), es.toJsonString(type, message, { registry })];
      for (let round = 0; round < 20; round++) {
        const codec = codecs[round % 2];
        const value = attempt(() => codec.decode(damaged(random, documents[round % 2])));
        if (value === undefined) continue;
        const written = codec.encode(value);
        expect(codec.encode(codec.decode(written))).toEqual(written);
        attempt(() => codecs[1 - (round % 2)].encode(value));
      }
    }
  });
});

test('a damaged descriptor set is refused with a PolywireError, or gives a model', () => {
  let refused = 0;
  forAll(({ random, set }) => {
    const bytes = es.toBinary(wkt.FileDescriptorSetSchema, { ...set, file: set.file.slice(-1) });
    for (let round = 0; round < 4; round++) {
      if (!attempt(() => protobuf(toModel(fromProto('a.binpb', () => damaged(random, bytes))).M))) refused++;
    }
  });
  expect(refused).toBeGreaterThan(0);
});
