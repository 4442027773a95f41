import { define, t } from '@polywire/core';
import { xmlElement } from '@polywire/xml';
import { xsdOf } from '@polywire/xml/schema';
import { describe, expect, it } from 'vitest';

class Shape {}
class Circle extends Shape {}
define(Shape, { abstract: true, fields: { Layer: { type: t.int32, default: 1, xml: { attribute: true } } } } as object);
define(Circle, { fields: { Radius: t.float64, Tags: t.nullable(t.list(t.string)) } } as object);

const textOf = (...given: Parameters<typeof xsdOf>) =>
  xsdOf(...given)
    .map(({ name, text }) => `${name}\n${text}`)
    .join('\n');

describe('xsdOf', () => {
  it("gives a contract's stack of bytes a base64 array", () => {
    expect(textOf(t.stack(t.uint8), { dialect: 'data-contract' })).toContain('name="_array" type="xs:base64Binary"');
  });

  it('makes subtypes extensions', () => {
    expect(textOf(Shape)).toMatchInlineSnapshot(`
      "Shape.xsd
      <?xml version="1.0" encoding="utf-8"?>
      <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
        <xs:element name="Shape" type="Shape" />
        <xs:complexType name="Shape" abstract="true">
          <xs:attribute name="Layer" type="xs:int" default="1" />
        </xs:complexType>
        <xs:complexType name="Circle">
          <xs:complexContent>
            <xs:extension base="Shape">
              <xs:sequence>
                <xs:element name="Radius" type="xs:double" />
                <xs:element name="Tags" type="ArrayOfString" minOccurs="0" />
              </xs:sequence>
            </xs:extension>
          </xs:complexContent>
        </xs:complexType>
        <xs:complexType name="ArrayOfString">
          <xs:sequence>
            <xs:element name="string" type="xs:string" minOccurs="0" maxOccurs="unbounded" />
          </xs:sequence>
        </xs:complexType>
      </xs:schema>
      "
    `);
  });

  it('has a file for each namespace', () => {
    expect(textOf(Shape, { dialect: 'data-contract', namespace: 'urn:art' })).toMatchInlineSnapshot(`
      "Shape.xsd
      <?xml version="1.0" encoding="utf-8"?>
      <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:shape="urn:art" xmlns:arrays="http://schemas.microsoft.com/2003/10/Serialization/Arrays" targetNamespace="urn:art" elementFormDefault="qualified">
        <xs:import namespace="http://schemas.microsoft.com/2003/10/Serialization/Arrays" schemaLocation="Arrays.xsd" />
        <xs:element name="Shape" type="shape:Shape" />
        <xs:complexType name="Shape" abstract="true">
          <xs:sequence>
            <xs:element name="Layer" type="xs:int" minOccurs="0" />
          </xs:sequence>
        </xs:complexType>
        <xs:complexType name="Circle">
          <xs:complexContent>
            <xs:extension base="shape:Shape">
              <xs:sequence>
                <xs:element name="Radius" type="xs:double" />
                <xs:element name="Tags" type="arrays:ArrayOfstring" nillable="true" />
              </xs:sequence>
            </xs:extension>
          </xs:complexContent>
        </xs:complexType>
      </xs:schema>

      Arrays.xsd
      <?xml version="1.0" encoding="utf-8"?>
      <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="http://schemas.microsoft.com/2003/10/Serialization/Arrays" elementFormDefault="qualified">
        <xs:complexType name="ArrayOfstring">
          <xs:sequence>
            <xs:element name="string" type="xs:string" minOccurs="0" maxOccurs="unbounded" />
          </xs:sequence>
        </xs:complexType>
      </xs:schema>
      "
    `);
  });

  it('lets a nil element have an abstract type', () => {
    expect(textOf(t.list(Shape))).toContain('<xs:complexType name="Shape" abstract="true">');
    expect(textOf(t.list(t.nullable(Shape)))).toContain('<xs:complexType name="Shape">');
  });

  it('keeps the elements beside a wildcard only where that is deterministic', () => {
    const Rest = { type: t.list(xmlElement), xml: { any: true } };
    expect(textOf(t.struct({ Id: t.int32, Rest }))).toContain('name="Id"');
    expect(textOf(t.struct({ Id: t.optional(t.int32), Rest }))).not.toContain('name="Id"');
    expect(textOf(t.struct({ Rest, Id: t.int32 }))).not.toContain('name="Id"');
  });

  it('refuses a root that XSD cannot describe', () => {
    const refusal = expect.objectContaining({ code: 'invalid-model', message: expect.stringContaining('The root') });
    expect(() => xsdOf(t.dynamic)).toThrow(refusal);
    expect(() => xsdOf(Shape, { unknownSubtypes: 'keep' })).toThrow(refusal);
  });

  it('refuses two types that documents give one name', () => {
    const unionOf = (value: string) => t.union(t.int32, t.enum([value], { name: 'Word' }));
    expect(() => xsdOf(t.tuple(unionOf('a'), unionOf('b')))).toThrow(/two different types Word/);
  });

  it('refuses what the codec refuses', () => {
    expect(() => xsdOf(t.struct({ shape: { type: Shape, xml: { attribute: true } } }))).toThrow(/can be an attribute/);
  });
});
