import { PolywireError } from '../errors/error.js';
import { within } from '../errors/path.js';
import type { Check, StandardResult } from '../model/options.js';
import type { Hook } from '../plan/recipe.js';

export function runCheck(check: Check<unknown>): Hook {
  if ('~standard' in check) return (value) => acceptResult(check['~standard'].validate(value));
  return (value, { context }) => {
    const verdict: unknown = check(value, context);
    if (verdict instanceof Promise) throw asynchronous();
    if (verdict === undefined || (verdict && typeof verdict !== 'string')) return;
    throw new PolywireError('check-failed', (verdict as string) || 'The value fails its check');
  };
}

function acceptResult(result: StandardResult | Promise<StandardResult>): void {
  if (result instanceof Promise) throw asynchronous();
  if (!result.issues) return;
  const { message = 'The value fails its check', path = [] } = result.issues[0] ?? {};
  throw path
    .map((segment) => (typeof segment === 'object' ? segment.key : segment))
    .reduceRight(
      (error, key) => within(error, typeof key === 'symbol' ? key.toString() : key),
      new PolywireError('check-failed', message),
    );
}

function asynchronous(): PolywireError {
  return new PolywireError('invalid-model', 'A check cannot be asynchronous');
}
