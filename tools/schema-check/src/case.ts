import type { TypeLike } from '@polywire/core';
import type { JsonOptions } from '@polywire/json';
import type { ProtobufOptions } from '@polywire/protobuf';
import type { XmlOptions } from '@polywire/xml';

export type Options = Omit<JsonOptions, 'dialect'> & Omit<XmlOptions, 'dialect'> & Omit<ProtobufOptions, 'dialect'>;

/** Changes the first of a case's documents that it matches. */
export type Edit = readonly [from: string | RegExp, to: string];

export interface Case {
  readonly name: string;
  readonly type: TypeLike;
  readonly values: readonly unknown[];
  readonly options?: Options;
  /** The formats or dialects that the case is for. Default: all. */
  readonly only?: readonly string[];
  /** By format or dialect, edits that make a document wrong. */
  readonly wrong?: Readonly<Record<string, readonly Edit[]>>;
  /** By format or dialect, edits that leave it valid. */
  readonly right?: Readonly<Record<string, readonly Edit[]>>;
  /** Parts of what protoc prints, with its white space collapsed. */
  readonly prints?: readonly string[];
  /** The schema leaves some content unchecked, so not every intruder is found. */
  readonly loose?: boolean;
}

/** One dialect of one format, with the outside tool that judges it. */
export interface Target {
  readonly format: string;
  readonly dialect: string;
  readonly tool: string;
  check(tested: Case, tally: Tally): void;
}

export class Tally {
  accepted = 0;
  rejected = 0;
  readonly failures: string[] = [];

  /** `objection` is what the tool has against the document, if anything. */
  expect(valid: boolean, objection: string | undefined, document: string): void {
    if (valid !== (objection === undefined))
      this.failures.push(`${objection ?? 'It accepts'}\n${document.slice(0, 1500)}`);
    else if (valid) this.accepted++;
    else this.rejected++;
  }
}

/** The documents that the edits make. An edit that changes nothing is a mistake in the case. */
export function edited(documents: readonly string[], edits: Case['wrong'], names: readonly string[]): string[] {
  return names
    .flatMap((name) => edits?.[name] ?? [])
    .map(([from, to]) => {
      const document = documents.find((text) => text.replace(from, to) !== text);
      if (document === undefined) throw new Error(`No document has ${from}:\n${documents.join('\n')}`);
      return document.replace(from, to);
    });
}

/** Up to five places, spread evenly. */
export function sample<T>(places: readonly T[]): T[] {
  return places.filter((_, i) => i % Math.ceil(places.length / 5) === 0);
}
