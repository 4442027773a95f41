import { PolywireError } from '@polywire/core';
import type { Input } from '../io/input.js';
import { excerptAt } from './excerpt.js';
import { Failure, failureOf } from './failure.js';

/** The library's advice names options; these are the flags for them. */
const FLAGS: readonly (readonly [advice: RegExp, flag: string])[] = [
  [/allowLoss: \['([\w-]+)'\]/, '--allow-loss $1'],
  [/raise limits\.(\w+)/, '--limit $1=NUMBER'],
  [/\bunknownMembers\b/, '--unknown-members ignore'],
  [/\bunknownSubtypes\b/, '--unknown-subtypes'],
  [/turn on controlCharacters/, '--option controlCharacters=true'],
  [/turn references on/, '--references'],
  [/\b(comments|trailingCommas|bareNonFinite): true/, '--from-option $1=true'],
];

/** A note for each option that a reason advises. */
export function flagsFor(reason: string): string[] {
  const flags = FLAGS.flatMap(([advice, flag]) => advice.exec(reason)?.[0].replace(advice, flag) ?? []);
  return flags.map((flag) => `The flag for that is ${flag}`);
}

/** Places an error of the library in the input that caused it. */
export async function documentFailure(error: unknown, input: Input): Promise<Failure> {
  const failure = failureOf(error);
  if (!(error instanceof PolywireError) || failure.kind !== 'document') return failure;
  const { reason, path, code, line, column, offset } = error;
  return new Failure('document', reason, {
    file: input.name,
    line,
    column,
    offset,
    excerpt: await excerptAt(input.peek(), error).catch(() => undefined),
    notes: [`at ${path} [${code}]`, ...flagsFor(reason)],
  });
}
