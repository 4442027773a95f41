import type { ModelOptions } from '@polywire/core';
import type { ClassDraft, InterfaceDraft, TypeDraft } from './draft.js';

/** Something that a module exports. */
export interface Import {
  /** The module's specifier. */
  readonly from: string;
  readonly name: string;
  /** The thing itself, for `toModel`. */
  readonly value?: unknown;
}

type Form =
  | { readonly kind: 'type'; readonly type: TypeDraft }
  /** `Token.as(identity)` */
  | { readonly kind: 'as'; readonly token: InterfaceDraft; readonly identity: Pick<ModelOptions, 'id' | 'tag'> }
  /** `() => value` */
  | { readonly kind: 'lazy'; readonly value: unknown }
  | { readonly kind: 'call'; readonly callee: Import; readonly arguments: readonly unknown[] }
  /** A new instance, with the members that differ from its initial ones. */
  | { readonly kind: 'new'; readonly type: ClassDraft; readonly members: Readonly<Record<string, unknown>> };

/** A part of an option or of an initial value that is code and not data. It may stand at any depth. */
export class Expression {
  constructor(readonly form: Form) {}
}

/** An expression, typed as the value that it stands for. */
export function expression<Value>(form: Form): Value {
  return new Expression(form) as Value;
}
