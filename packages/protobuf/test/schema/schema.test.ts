import { define, t, type TypeLike } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { protoOf } from '@polywire/protobuf/schema';
import protobufjs from 'protobufjs';
import { describe, expect, it } from 'vitest';

class Shape {
  Layer = -7;
}
class Circle extends Shape {
  Radii = [1, 2];
}
define(Shape, { abstract: true, fields: { Layer: { type: t.int32, id: 1, protobuf: { format: 'zigzag' } } } });
define(Circle, { id: 10, fields: { Radii: { type: t.list(t.uint32), id: 1 } } });

const Level = t.enum({ Low: 1, High: 2 }, { name: 'Level' });

describe('protoOf', () => {
  it('nests subtypes as protobuf-net does', () => {
    expect(
      protoOf(t.list(Shape))
        .map(({ name, text }) => `${name}\n${text}`)
        .join(),
    ).toMatchInlineSnapshot(`
      "ShapeList.proto
      // A document is one ShapeList.
      syntax = "proto3";

      message ShapeList {
        repeated Shape items = 1;
      }

      message Shape {
        sint32 Layer = 1;
        oneof subtype {
          Circle Circle = 10;
        }
      }

      message Circle {
        repeated uint32 Radii = 1 [packed = false];
      }
      "
    `);
  });

  it('lets protobufjs read what the codec writes', () => {
    const message = protobufjs.parse(protoOf(Shape)[0]!.text, { keepCase: true }).root.lookupType('Shape');
    const read = message.toObject(message.decode(protobuf(Shape).encode(new Circle())));
    expect(read).toEqual({ Layer: -7, Circle: { Radii: [1, 2] } });
  });

  it('imports the messages of protobuf-net and its own', () => {
    const fields = {
      Id: { type: t.guid, id: 1 },
      Note: { type: t.optional(t.nullable(t.string)), id: 2 },
      Levels: { type: t.map(t.string, Level), id: 3 },
    };
    const files = protoOf(t.struct(fields, { name: 'Entry' }));
    expect(files.map(({ name }) => name)).toEqual(['Entry.proto', 'bcl.proto', 'polywire.proto']);
    expect(files[0]!.text).toMatchInlineSnapshot(`
      "// A document is one Entry.
      syntax = "proto3";

      import "bcl.proto";
      import "polywire.proto";

      message Entry {
        .bcl.Guid Id = 1;
        optional string Note = 2;
        map<string, Level> Levels = 3;
        repeated .polywire.Mark polywire_marks = 536870901;
      }

      enum Level {
        Level_UNSPECIFIED = 0;
        Low = 1;
        High = 2;
      }
      "
    `);
  });

  it('uses proto2 for defaults and groups', () => {
    const fields = {
      Level: { type: Level, id: 1, default: 2 },
      Span: { type: t.timeSpan, id: 2, protobuf: { format: 'group' } },
    } as const;
    expect(protoOf(t.struct(fields, { name: 'Job' }))[0]!.text).toMatchInlineSnapshot(`
      "// A document is one Job.
      syntax = "proto2";

      import "bcl.proto";

      message Job {
        optional .Level Level = 1 [default = High];
        optional group Span = 2 {
          optional sint64 value = 1; // a count of units; at MINMAX, -1 is the least and 1 the greatest
          optional .bcl.Scale scale = 2;
        }
      }

      enum Level {
        Level_UNSPECIFIED = 0;
        Low = 1;
        High = 2;
      }
      "
    `);
  });

  it('refuses a group inside itself', () => {
    const next = { type: t.optional(t.lazy(() => Link)), id: 1, protobuf: { format: 'group' } } as const;
    const Link: TypeLike = t.struct({ next }, { name: 'Link' });
    expect(() => protoOf(Link)).toThrow(/Link: a .proto file cannot describe a group inside itself/);
  });

  it('refuses what the codec refuses', () => {
    expect(() => protoOf(t.struct({ name: t.string }))).toThrow(/the member needs an id/);
  });
});
