import { fromXsd, toModel } from '@polywire/schema';
import { xml } from '@polywire/xml';
import { inChild, peakMegabytes } from '../child.js';
import { type FormatName, formatNames, formats } from '../formats.js';
import type { Options } from '../options.js';
import { printTable, timeOf } from '../report.js';

const TYPES = 500;
const FAMILIES = 20;
const DOCUMENT =
  '<root><e1 id="a"><name>x</name><e21 id="b"><name>y</name><code1>2</code1><code21>7</code21></e21><code1>1</code1></e1></root>';

export async function schemas({ format }: Options): Promise<void> {
  const rows: string[][] = [];
  for (const name of formatNames.filter((other) => other.startsWith(format))) {
    for (const scale of [1, 10]) {
      const { imported, made, converted, megabytes } = await inChild(measureSchema, [TYPES * scale, name], {
        flags: ['--max-old-space-size=1024'],
      });
      const ratios = [made, converted].map((time) => (time / imported).toFixed(3));
      rows.push([name, String(TYPES * scale), imported.toFixed(0), ...ratios, megabytes.toFixed(0)]);
    }
  }
  const header = ['to', 'types', 'import, ms', 'codecs ÷ import', 'with one conversion ÷ import', 'peak MB'];
  printTable('A generated schema and a small XML document, with a heap of 1 GB', header, rows);
}

export function measureSchema(
  types: number,
  format: FormatName,
): Record<'imported' | 'made' | 'converted' | 'megabytes', number> {
  const text = schemaOf(types);
  let model: ReturnType<typeof toModel>;
  const imported = timeOf(() => (model = toModel(fromXsd('large.xsd', () => text))));
  let convert: () => unknown;
  const made = timeOf(() => {
    const [from, to] = [xml(model.Root!), formats[format].codec(model.Root!)];
    convert = () => to.encode(from.decode(DOCUMENT));
  });
  return { imported, made, converted: made + timeOf(() => convert()), megabytes: peakMegabytes() };
}

/** As in NeTEx: deep hierarchies under one base, whose types hold substitution groups of one another. */
function schemaOf(types: number): string {
  const extension = (base: string, content: string): string =>
    `<xs:complexContent><xs:extension base="${base}"><xs:sequence>${content}</xs:sequence></xs:extension></xs:complexContent>`;
  const declarations = Array.from({ length: types }, (_, i) => {
    const parent =
      i < FAMILIES ? undefined : (i % FAMILIES) + FAMILIES * Math.floor((Math.floor(i / FAMILIES) - 1) / 3);
    const held = parent === undefined ? `<xs:element ref="e${i}" minOccurs="0" maxOccurs="unbounded"/>` : '';
    const content = `${held}<xs:element name="code${i}" type="xs:int"/><xs:element name="link${i}" type="T${(i * 7) % types}" minOccurs="0"/>`;
    const group = parent === undefined ? '' : ` substitutionGroup="e${parent}"`;
    return `<xs:element name="e${i}" type="T${i}"${group}/>
      <xs:complexType name="T${i}">${extension(parent === undefined ? 'Entity' : `T${parent}`, content)}</xs:complexType>`;
  });
  const heads = Array.from({ length: FAMILIES }, (_, i) => `<xs:element ref="e${i}" minOccurs="0"/>`);
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:element name="root"><xs:complexType><xs:sequence>${heads.join('')}</xs:sequence></xs:complexType></xs:element>
    <xs:complexType name="Entity">
      <xs:sequence><xs:element name="name" type="xs:string"/></xs:sequence><xs:attribute name="id"/>
    </xs:complexType>
    ${declarations.join('\n')}
  </xs:schema>`;
}
