import { t, type Type } from '@polywire/core';

/** Free-form XML as plain data. Comments and processing instructions are not kept, nor is indentation. */
export interface XmlElement {
  /** The local name. */
  name: string;
  namespace?: string;
  prefix?: string;
  /** By their names as written, such as `xml:lang`. The declarations of prefixes are among them, as values may use those. */
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
}

/** `t.dynamic`, typed for the places where it holds elements: a member with `any`, or the root. */
export const xmlElement = t.dynamic as Type<XmlElement>;

const KEYS = ['name', 'namespace', 'prefix', 'attributes', 'children'];

/** Whether a value has the keys of an element, and no others. Its children are checked when they are written. */
export function isElement(value: unknown): value is XmlElement {
  if (typeof value !== 'object' || value === null) return false;
  const { name, namespace = '', prefix = '', attributes, children } = value as Record<string, unknown>;
  return (
    [name, namespace, prefix].every((text) => typeof text === 'string') &&
    Array.isArray(children) &&
    typeof attributes === 'object' &&
    attributes !== null &&
    Object.getPrototypeOf(Object.getPrototypeOf(attributes) ?? Object.prototype) === null &&
    Object.values(attributes).every((text) => typeof text === 'string') &&
    Object.keys(value).every((key) => KEYS.includes(key))
  );
}
