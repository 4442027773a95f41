import { define, t } from '@polywire/core';
import { json } from '@polywire/json';
import { jsonSchemaOf } from '@polywire/json/schema';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';

class Shape {
  Id = 1;
}
class Circle extends Shape {
  Radius = 2;
}
class Label extends Shape {
  Text: string | null = null;
}
define(Shape, { abstract: true, fields: { Id: t.uint8 } });
define(Circle, { fields: { Radius: { type: t.uint8, default: 2 } } });
define(Label, { fields: { Text: t.nullable(t.string) } });

const validatorOf = (...given: Parameters<typeof jsonSchemaOf>) =>
  new Ajv2020({ strictTypes: true, strictTuples: true }).compile(jsonSchemaOf(...given));

describe('jsonSchemaOf', () => {
  it('describes each subtype', () => {
    expect(JSON.stringify(jsonSchemaOf(t.list(Shape)), null, 2)).toMatchInlineSnapshot(`
      "{
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "type": "array",
        "items": {
          "$ref": "#/$defs/Shape"
        },
        "$defs": {
          "Shape": {
            "type": "object",
            "required": [
              "$type"
            ],
            "anyOf": [
              {
                "$ref": "#/$defs/Circle"
              },
              {
                "$ref": "#/$defs/Label"
              }
            ]
          },
          "Circle": {
            "type": "object",
            "properties": {
              "$type": {
                "const": "Circle"
              },
              "Id": {
                "$ref": "#/$defs/uint8"
              },
              "Radius": {
                "$ref": "#/$defs/uint8",
                "default": 2
              }
            },
            "required": [
              "Id"
            ],
            "additionalProperties": false
          },
          "uint8": {
            "type": "integer",
            "minimum": 0,
            "maximum": 255
          },
          "Label": {
            "type": "object",
            "properties": {
              "$type": {
                "const": "Label"
              },
              "Id": {
                "$ref": "#/$defs/uint8"
              },
              "Text": {
                "type": [
                  "string",
                  "null"
                ]
              }
            },
            "required": [
              "Id",
              "Text"
            ],
            "additionalProperties": false
          }
        }
      }"
    `);
  });

  describe.each(['system-text-json', 'json-net', 'data-contract'] as const)('in %s', (dialect) => {
    it.each([false, true])('has ajv tell right from wrong, with references %s', (references) => {
      const options = { dialect, references, namespace: 'Art' };
      const validate = validatorOf(t.list(Shape), options);
      const circle = new Circle();
      const text = json(t.list(Shape), options).encode([circle, new Label(), circle]);
      const accepts = (from: string | RegExp, to: string) => validate(JSON.parse(text.replace(from, to)));

      expect(validate(JSON.parse(text))).toBe(true);
      expect(accepts(',"Radius":2', '')).toBe(true);
      expect(accepts(',"Id":1', '')).toBe(false);
      expect(accepts('"Id":1', '"Id":256')).toBe(false);
      expect(accepts('"Id":1', '"Id":null')).toBe(false);
      expect(accepts('"Id":1', '"Id":1,"More":1')).toBe(false);
      expect(accepts('Circle', 'Label')).toBe(false);
      expect(accepts('Circle', 'Oval')).toBe(false);
      expect(accepts(/"(\$|__)type":"[^"]*",/, '')).toBe(false);
    });
  });

  it('follows unknownMembers and unknownSubtypes', () => {
    expect(validatorOf(Shape, { unknownMembers: 'ignore' })({ $type: 'Circle', Id: 1, More: 1 })).toBe(true);
    const keeping = validatorOf(Shape, { unknownSubtypes: 'keep' });
    expect(keeping({ $type: 'Oval', Id: 1, More: 1 })).toBe(true);
    expect(keeping({ $type: 'Circle', Id: 1, More: 1 })).toBe(false);
  });

  it('keeps two types of one name apart', () => {
    const validate = validatorOf(t.tuple(t.struct({ a: t.int32 }), t.struct({ a: t.string })));
    expect([validate([{ a: 1 }, { a: '' }]), validate([{ a: 1 }, { a: 1 }])]).toEqual([true, false]);
  });

  it('states a default in its stored form, unless it could differ or be rounded', () => {
    const Settings = t.struct(
      {
        level: { type: t.enum({ Low: 1 }), default: 1, json: { enums: 'name' } },
        made: { type: t.int32, default: () => 1 },
        large: { type: t.int64, default: 2n ** 53n + 1n },
      },
      { name: 'Settings' },
    );
    const text = JSON.stringify(jsonSchemaOf(Settings));
    expect(text.match(/"default":[^,}]*/g)).toEqual(['"default":"Low"']);
  });

  it('refuses what the codec refuses', () => {
    expect(() => jsonSchemaOf(Shape, { dialect: 'other' as never })).toThrow(/for dialect/);
    expect(() => jsonSchemaOf(t.struct({ $id: t.int32 }), { references: true })).toThrow(
      /same name as the discriminator/,
    );
  });
});
