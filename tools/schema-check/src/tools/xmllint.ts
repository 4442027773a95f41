import { xml, type XmlOptions } from '@polywire/xml';
import { xsdOf } from '@polywire/xml/schema';
import { edited, sample, type Target } from '../case.js';
import { among } from './run.js';

/** libxml2 holds 24 digits of a decimal, as XSD allows it to; .NET's has up to 29. */
const LONG_DECIMAL = /'-?[\d.]{25,}' is not a valid value of the atomic type 'xs:decimal'/;

export function xmllintTarget(dialect: NonNullable<XmlOptions['dialect']>): Target {
  return {
    format: 'xml',
    dialect,
    tool: 'xmllint',
    check({ type, values, options, wrong, right, loose }, tally) {
      const settings = { ...options, dialect, indent: false } as const;
      const schemas = xsdOf(type, settings);
      const documents = values.map((value) => xml(type, settings).encode(value));
      const indented = values.map((value) => xml(type, { ...settings, indent: '  ' }).encode(value));
      const names = ['xml', `xml/${dialect}`];
      const valid = [...documents, ...indented, ...edited(documents, right, names)];
      const invalid = [...edited(documents, wrong, names), ...(loose ? [] : documents.flatMap(withIntruders))];
      const files = [...valid, ...invalid].map((text, i) => ({ name: `${i}.xml`, text }));

      among([...schemas, ...files], (run) => {
        const args = ['--nonet', '--noout', '--schema', schemas[0]!.name, ...files.map(({ name }) => name)];
        const report = String(run('xmllint', args).stderr);
        if (/parser error|failed to compile/i.test(report))
          throw new Error(report + schemas.map(({ text }) => text).join(''));
        const lines = report.split('\n');
        files.forEach(({ name, text }, i) => {
          if (!lines.some((line) => line === `${name} validates` || line === `${name} fails to validate`)) {
            throw new Error(`xmllint gave no verdict:\n${report}`);
          }
          const errors = lines.filter((line) => line.startsWith(`${name}:`) && !LONG_DECIMAL.test(line));
          tally.expect(i < valid.length, errors[0], text);
        });
      });
    },
  };
}

/** The document with a strange element at the end of one or another of its own. */
function withIntruders(text: string): string[] {
  return sample([...text.matchAll(/<\//g)]).map(
    ({ index }) => `${text.slice(0, index)}<Intruder/>${text.slice(index)}`,
  );
}
