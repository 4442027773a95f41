import { checkOption, type EnumNode, type Layout, type Member, type Plan } from '@polywire/core/adapter';
import type { JsonForms, JsonOptions } from '../options.js';

const CHOICES = {
  enums: ['number', 'name'],
  dates: ['iso', 'microsoft', 'data-contract'],
  durations: ['clock', 'iso'],
  bytes: ['base64', 'array'],
  maps: ['object', 'entries'],
  stacks: ['array', 'fields'],
  quotedNumbers: ['never', 'read', 'write'],
} satisfies { [Name in keyof JsonForms]-?: JsonForms[Name][] };

export function optionsOf({ plan }: { readonly plan: Plan }): JsonOptions {
  return plan.options;
}

/** The forms that hold outside, with those of a codec, field or type laid over them. */
export function formsOf(outer: JsonForms, inner: JsonForms = {}): JsonForms {
  const names = Object.keys(CHOICES) as (keyof JsonForms)[];
  for (const name of names) checkOption(name, inner[name], CHOICES[name]);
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
