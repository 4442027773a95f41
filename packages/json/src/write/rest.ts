import { PolywireError } from '@polywire/core';
import { entriesWriter, type Layout, memberTable, UNKNOWN } from '@polywire/core/adapter';
import type { RestMember } from '../mapping/rest.js';
import type { JsonOutput } from '../syntax/output.js';
import { quoted } from '../syntax/strings.js';
import type { Writer } from './collections.js';

/** Writes the entries of `rest` as members of its object. */
export function restWriter(layout: Layout, rest: RestMember, tagName: string | undefined, writeValue: Writer): Writer {
  const indexOf = memberTable(layout);
  const metadata = [tagName, ...(layout.references ? ['$id', '$ref'] : [])];
  const writeEntries = entriesWriter(rest.node, (output: JsonOutput, key, value) => {
    const name = key as string;
    if (metadata.includes(name) || ![UNKNOWN, rest.index].includes(indexOf(name))) {
      throw new PolywireError(
        'duplicate-member',
        `The key ${quoted(name)} would be read as a part of ${layout.type.name}`,
      );
    }
    output.raw(`${output.empty ? '' : ','}${quoted(name)}:`);
    writeValue(output, value);
    output.empty = false;
  });
  return (output, value) => void (value !== null && writeEntries(output, value as Map<unknown, unknown>));
}
