import { getSystemErrorMap } from 'node:util';
import { PolywireError, type Position } from '@polywire/core';

/** Where several files fail, the highest code wins. */
export const EXIT = { document: 1, usage: 2, model: 3, file: 4, internal: 70 } as const;
export type FailureKind = keyof typeof EXIT;

export interface FailureDetails extends Position {
  readonly file?: string | undefined;
  readonly excerpt?: Excerpt | undefined;
  /** Lines to print under the excerpt. */
  readonly notes?: readonly string[];
}

/** A line of text, or the part of it near a fault, split where the fault is. */
export interface Excerpt {
  readonly before: string;
  readonly after: string;
}

/** A failure that is ready to be shown to the user. */
export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly details: FailureDetails = {},
  ) {
    super(message);
  }
}

export function usageFailure(message: string): Failure {
  return new Failure('usage', message);
}

/** `action` completes "Cannot …". */
export function fileFailure(file: string, action: string, cause: unknown): Failure {
  const [, description] = getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return new Failure('file', `Cannot ${action}: ${description ?? messageOf(cause)}`, { file });
}

export function failureOf(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (!(error instanceof PolywireError)) return new Failure('internal', `Unexpected failure: ${messageOf(error)}`);
  if (error.code === 'invalid-option') return usageFailure(error.message);
  return new Failure(error.code === 'invalid-model' ? 'model' : 'document', error.message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
