import type { DateTime } from '@polywire/core';
import { BoxedScalar, dynamicKindOf, orderedEntries, within } from '@polywire/core/adapter';
import { isElement, type XmlElement } from '../dynamic/element.js';
import { comesBackAsDate, prefixOfName } from '../mapping/dynamic.js';
import { AS, XSI_NIL, XSI_TYPE } from '../mapping/names.js';
import type { DynamicEntries, DynamicShape } from '../mapping/shapes.js';
import type { PreparedName, XmlName } from '../syntax/index.js';
import type { Writer, XmlOutput } from './output.js';
import { writeFreeForm } from './slots.js';
import type { Writers } from './writers.js';

export interface DynamicWriter {
  /** Fills the open element with a plain value and its `xsi:type`. */
  readonly write: Writer;
  /** Whether the value is the free-form element that was read under this name, and goes back as it came. */
  isVerbatim(value: unknown, name: XmlName): boolean;
}

export function dynamicWriter(writers: Writers, shape: DynamicShape): DynamicWriter {
  const scalars = new Map(
    [...shape.scalars].map(([kind, content]) => [kind, { type: content.type, write: writers.of(content) }]),
  );
  const plainTypes = new Set([...scalars.values(), shape.list, shape.record, shape.map].map(({ type }) => type.local));

  function isVerbatim(value: unknown, { local, namespace }: XmlName): boolean {
    if (!isElement(value) || value.name !== local || (value.namespace ?? '') !== namespace) return false;
    const [first] = value.children;
    const hasStructure =
      first === undefined ||
      (typeof first === 'string' && `xmlns:${prefixOfName(first)}` in value.attributes) ||
      value.children.some((child) => typeof child !== 'string') ||
      Object.keys(value.attributes).some(
        (key) => !/^xmlns(:|$)|^xml:space$|:(Id|Size|as|(noNamespaceS|s)chemaLocation)$/.test(key),
      );
    return hasStructure && readsBackAsElement(value, plainTypes);
  }

  function writeChild(output: XmlOutput, name: PreparedName, value: unknown, segment: string | number): void {
    try {
      if (isVerbatim(value, name)) return writeFreeForm(output, value);
      output.writer.start(name);
      write(output, value);
      output.writer.end();
    } catch (error) {
      throw within(error, segment);
    }
  }

  function writeEntries(output: XmlOutput, names: DynamicEntries, entries: [unknown, unknown][]): void {
    const { writer } = output;
    for (const [index, [key, value]] of entries.entries()) {
      writer.start(names.entry);
      if (names === shape.record) writer.textElement(names.key, key as string);
      else writeChild(output, names.key, key, index);
      writeChild(output, names.value, value, typeof key === 'string' ? key : index);
      writer.end();
    }
  }

  function write(output: XmlOutput, value: unknown): void {
    const { writer } = output;
    if (value instanceof BoxedScalar) {
      const { type, write: writeScalar } = scalars.get((value as BoxedScalar).type)!;
      writer.attribute(XSI_TYPE, writer.qualify(type));
      return writeScalar(output, value.value);
    }
    const kind = dynamicKindOf(value);
    if (kind === 'null') return writer.attribute(XSI_NIL, 'true');
    if (kind === 'float64' && Number.isSafeInteger(value) && value !== 0) {
      writer.attribute(XSI_TYPE, writer.qualify(scalars.get('int64')!.type));
      writer.attribute(AS, 'number');
      return writer.text(String(value));
    }
    const isContainer = kind === 'list' || kind === 'record' || kind === 'map';
    writer.attribute(XSI_TYPE, writer.qualify((isContainer ? shape[kind] : scalars.get(kind)!).type));
    if (kind === 'dateTime' && comesBackAsDate(value as DateTime)) writer.attribute(AS, 'DateTime');
    if (!isContainer) return scalars.get(kind)!.write(output, value);

    output.enter(value as object);
    if (kind === 'list')
      for (const [index, item] of (value as unknown[]).entries()) writeChild(output, shape.list.item, item, index);
    else
      writeEntries(
        output,
        shape[kind],
        kind === 'map' ? [...(value as Map<unknown, unknown>)] : orderedEntries(value as object),
      );
    output.leave();
  }

  return { write, isVerbatim };
}

/** Whether it has an attribute such as `xsi:schemaLocation`, for which a plain value has no room. */
export function hasHint({ attributes }: XmlElement): boolean {
  return Object.keys(attributes).some((key) => /^xml:space$|:(noNamespaceS|s)chemaLocation$/.test(key));
}

/** An element that says it is null, a reference or one of `plainTypes` (by default any type) would be read as that. */
export function readsBackAsElement({ attributes }: XmlElement, plainTypes?: ReadonlySet<string>): boolean {
  return Object.entries(attributes).every(
    ([key, text]) =>
      !/:(nil|Ref)$/.test(key) && !(key.endsWith(':type') && (plainTypes?.has(text.replace(/^.*:/, '')) ?? true)),
  );
}
