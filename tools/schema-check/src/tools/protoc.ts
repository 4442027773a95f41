import { isDeepStrictEqual } from 'node:util';
import { protobuf, type ProtobufOptions } from '@polywire/protobuf';
import { protoOf } from '@polywire/protobuf/schema';
import type { Target } from '../case.js';
import { among } from './run.js';

/** protoc prints a field by its number if the schema lacks it, or gives it another wire type. */
const UNKNOWN_FIELD = /^ *\d+[: ].*/m;
/** The field 999, with the value 1. */
const INTRUDER = [0xb8, 0x3e, 1];
/** The start of a field 1 of 9 bytes. */
const CUT_SHORT = [0x0a, 9];

export function protocTarget(dialect: NonNullable<ProtobufOptions['dialect']>): Target {
  return {
    format: 'protobuf',
    dialect,
    tool: 'protoc',
    check({ type, values, options, prints = [] }, tally) {
      const settings = { ...options, dialect };
      const files = protoOf(type, settings);
      const { name, text: schema } = files[0]!;
      const root = /A document is one (\S+)\.$/m.exec(schema)![1]!;
      const codec = protobuf(type, settings);
      const documents = values.map((value) => codec.encode(value));

      among(files, (run) => {
        const decode = (valid: boolean, bytes: Uint8Array): string => {
          const { status, stdout, stderr } = run('protoc', [`--decode=${root}`, name], bytes);
          if (String(stderr).includes('.proto:')) throw new Error(`${stderr}${schema}`);
          const text = String(stdout);
          tally.expect(valid, status === 0 ? UNKNOWN_FIELD.exec(text)?.[0] : String(stderr), text);
          return text;
        };
        const texts = documents.map((bytes) => decode(true, bytes));
        for (const tail of [INTRUDER, CUT_SHORT]) decode(false, Uint8Array.from([...documents[0]!, ...tail]));

        const printed = texts.join(' ').replace(/\s+/g, ' ');
        for (const part of dialect === 'protobuf-net' ? prints : []) {
          if (!printed.includes(part)) tally.failures.push(`protoc does not print ${part}\n${printed}`);
        }
        // protoc moves marks to the end of their message, where they no longer say the same.
        for (const [i, text] of texts.entries()) {
          if (text.includes('polywire_marks')) continue;
          const bytes = new Uint8Array(run('protoc', [`--encode=${root}`, name], Buffer.from(text)).stdout);
          if (!isDeepStrictEqual(codec.decode(bytes), codec.decode(documents[i]!))) {
            tally.failures.push(`The value differs after protoc has written it\n${text}`);
          }
        }
      });
    },
  };
}
