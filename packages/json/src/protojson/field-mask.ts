import { type Hierarchy, invalidValue, quote, splitItems } from '@polywire/core/adapter';
import type { Form } from './form.js';
import { unicode } from './strings.js';
import { wholeMessage } from './whole-message.js';

/** `google.protobuf.FieldMask`: its paths in camel case, in one string. */
export function fieldMaskForm(hierarchy: Hierarchy): Form {
  return wholeMessage(
    hierarchy,
    (input) => {
      const text = unicode(input.string('a FieldMask'));
      if (text.includes('_')) throw invalidValue('the paths of a FieldMask in camel case', quote(text));
      return [splitItems(text, ',', input.limits).filter(Boolean).map(snakeCase)];
    },
    (output, [paths]) => output.string((paths as unknown[]).map(camelCase).join()),
  );
}

function snakeCase(path: string): string {
  return path.replace(/[A-Z]/g, (first) => `_${first.toLowerCase()}`);
}

function camelCase(path: unknown): string {
  if (typeof path !== 'string' || /^$|[A-Z,]|_(?![a-z])/.test(path)) {
    throw invalidValue('a path that converts to camel case and back, such as first_name', quote(String(path)));
  }
  return path.replace(/_[a-z]/g, (start) => start[1]!.toUpperCase());
}
