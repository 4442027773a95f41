import { json, type JsonOptions } from '@polywire/json';
import { jsonSchemaOf } from '@polywire/json/schema';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { edited, sample, type Target } from '../case.js';

/** Deeper than any type of the cases. */
const INTRUDER = '[[[[[{"intruder":[]}]]]]]';
const TOKENS = /"(?:[^"\\]|\\.)*":?|[-\w.+]+/g;

const ajv = new Ajv2020({ strictTypes: true, strictTuples: true, code: { optimize: false } });

export function ajvTarget(dialect: NonNullable<JsonOptions['dialect']>): Target {
  return {
    format: 'json',
    dialect,
    tool: 'ajv',
    check({ type, values, options, wrong, right, loose }, tally) {
      const settings = { ...options, dialect, allowLoss: ['sub-milliseconds', 'dynamic-type'] } as const;
      const validate = ajv.compile(jsonSchemaOf(type, settings));
      const codec = json(type, settings);
      const documents = values.map((value) => codec.encode(value));
      const names = ['json', `json/${dialect}`];
      const judge = (valid: boolean, text: string): void =>
        tally.expect(valid, validate(JSON.parse(text)) ? undefined : ajv.errorsText(validate.errors), text);

      for (const text of [...documents, ...edited(documents, right, names)]) judge(true, text);
      for (const text of edited(documents, wrong, names)) judge(false, text);
      for (const text of loose ? [] : documents.flatMap(withIntruders)) judge(false, text);
    },
  };
}

/** The document with one or another of its scalars replaced. */
function withIntruders(text: string): string[] {
  const scalars = [...text.matchAll(TOKENS)].filter(([token]) => !token.endsWith(':'));
  return sample(scalars).map(
    ({ index, 0: token }) => text.slice(0, index) + INTRUDER + text.slice(index + token.length),
  );
}
