// The messages between the page and the worker that runs Polywire.
import type { Position } from '@polywire/core';
import type { SchemaKind } from './detect.js';
import type { FormatName } from './formats.js';

/** A file as it stands in an editor. Binary content is written in hex. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** Everything that the user has entered. Whatever is undefined is detected, or takes its default. */
export interface Job {
  readonly schemas: readonly SourceFile[];
  readonly kind?: SchemaKind | undefined;
  readonly document: SourceFile;
  readonly format?: FormatName | undefined;
  readonly dialect?: string | undefined;
  readonly type?: string | undefined;
  readonly ignoreUnknown?: boolean;
  readonly outputDialects?: Partial<Record<FormatName, string>>;
  readonly indent?: boolean;
}

/** The results of a job, up to the step that failed. */
export interface Outcome {
  kind?: SchemaKind;
  schemaProblem?: Problem;
  classes?: Result;
  warnings?: readonly string[];
  /** The names of the types that a document can have, the likeliest first. */
  types?: readonly string[];
  format?: FormatName;
  type?: string;
  documentProblem?: Problem;
  objects?: Result;
  outputs?: Record<FormatName, Output | Problem>;
}

export interface Problem extends Position {
  readonly reason: string;
  readonly file?: string | undefined;
  readonly path?: string | undefined;
}

export interface Result {
  readonly preview: Listing;
  /** The whole result. A blob reaches the page without being copied. */
  readonly content: Blob;
}

export interface Output extends Result {
  /** In bytes, without indentation. */
  readonly size: number;
}

/** Text to show, with the ranges to colour. */
export interface Listing {
  readonly text: string;
  readonly marks: readonly { readonly from: number; readonly to: number; readonly style: Style }[];
  /** Only the start of the result is shown. */
  readonly isCut: boolean;
}

export const styles = ['type', 'name', 'string', 'number', 'keyword', 'comment'] as const;
export type Style = (typeof styles)[number];
