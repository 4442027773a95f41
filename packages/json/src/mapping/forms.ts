import type { EnumNode, Layout, Member, Plan } from '@polywire/core/adapter';
import { formTable, type JsonForms, type JsonOptions } from '../options.js';

export function optionsOf({ plan }: { readonly plan: Plan }): JsonOptions {
  return plan.options;
}

/** The forms that hold outside, with those of a codec, field or type laid over them. */
export function formsOf(outer: JsonForms, inner: JsonForms = {}): JsonForms {
  const names = Object.keys(formTable) as (keyof JsonForms)[];
  return Object.fromEntries(names.map((name) => [name, inner[name] ?? outer[name]]));
}

export function isNumbered(node: EnumNode, { enums }: JsonForms): boolean {
  return enums === undefined ? node.numeric : enums === 'number' && node.integer !== undefined;
}

export function isNumeric(scalarName: string): boolean {
  return /^(u?int|float|decimal)/.test(scalarName);
}

export function membersInOrder({ members }: Layout): Member[] {
  return members.toSorted((a, b) => (a.options.json?.order ?? 0) - (b.options.json?.order ?? 0));
}

/** A null is left out only where the member's absence can mean nothing else. */
export function omitsNull({ node, options, optional, hasDefault, required }: Member): boolean {
  const asked = options.json?.omitNull ?? optionsOf(node).omitNulls ?? false;
  return asked && node.nullable && !optional && !hasDefault && !required;
}
