import type { XmlFieldOptions } from '@polywire/xml';
import type { Builder, FieldPlan } from '../draft/builder.js';
import { type ClassDraft, DYNAMIC, optional, scalar, STRING, type TypeDraft, unwrapped } from '../draft/draft.js';
import { firstFree } from '../draft/names.js';
import { attributeField, elementField, type ElementUse, nameOption } from '../markup/fields.js';
import { type Element, isTrue, XSD } from '../markup/tree.js';
import type { Types } from './complex-types.js';

// The schema of a .NET DataSet leaves out what .NET writes beside the rows: the schema itself, and a DiffGram's changes.

const MSDATA = 'urn:schemas-microsoft-com:xml-msdata';
const DIFFGRAM = 'urn:schemas-microsoft-com:xml-diffgram-v1';

const ONCE = { required: false, repeats: false };

export function isDataSet(element: Element): boolean {
  return [...element.attributes].some(
    ([name, value]) => name.endsWith(':IsDataSet') && element.resolve(name).namespace === MSDATA && isTrue(value),
  );
}

/** The schema that a DataSet has written into its document. */
export function inlineSchemaOf(root: Element): Element | undefined {
  return root.all('schema').find((schema) => schema.namespace === XSD && schema.all('element').some(isDataSet));
}

export class DataSet {
  private readonly own: ElementUse & { readonly type: ClassDraft };
  private readonly tables = new Map<Element, ElementUse & { readonly type: ClassDraft }>();

  constructor(
    element: Element,
    private readonly types: Types,
    private readonly builder: Builder,
  ) {
    this.own = types.element(element, () => false) as DataSet['own'];
    this.findTables(element);
  }

  /** Declares the roots around the DataSet's own: a DiffGram, and the schema and DiffGram that serializers write. */
  declareRoots(): ElementUse[] {
    const { own } = this;
    const rows = [...this.tables.values()].map((table) => elementField(table, { ...ONCE, repeats: true }, DIFFGRAM));
    const before = this.addClass(
      'before',
      DIFFGRAM,
      rows,
      'The earlier values of the rows that were changed or deleted.',
    );
    const diffgram = this.addClass('diffgram', DIFFGRAM, [
      elementField(own, ONCE, DIFFGRAM),
      elementField(before, ONCE, DIFFGRAM),
      { key: 'errors', type: optional(DYNAMIC), options: {} },
    ]);
    return [diffgram, this.addClass('DataSet', '', [schemaField(), elementField(diffgram, ONCE, '')])];
  }

  /** Adds members after all others have their ids, so that none of those shifts. */
  extendClasses(): void {
    const { fields } = this.own.type;
    fields.unshift(numbered(schemaField(), this.own.type));
    for (const [table, { type }] of this.tables) {
      for (const [index, field] of type.fields.entries()) {
        const stored = unwrapped(field.type);
        if (stored.kind !== 'scalar' || stored.name !== 'string' || !isElement(field.options.xml)) continue;
        type.fields[index] = {
          ...field,
          options: { ...field.options, xml: { ...field.options.xml, preserveSpace: true } },
        };
      }
      for (const plan of rowAttributes(table)) {
        const isThere = ({ options: { xml } }: FieldPlan): boolean =>
          xml?.namespace === plan.options.xml!.namespace && xml?.name === plan.key;
        if (!type.fields.some(isThere)) type.fields.push(numbered(plan, type));
      }
    }
  }

  private findTables(parent: Element): void {
    for (const node of parent.all('complexType', 'choice', 'sequence', 'element')) {
      const declaration = node.name === 'element' ? this.types.schemas.declarationOf(node) : node;
      if (this.tables.has(declaration)) continue;
      const use = node.name === 'element' ? this.types.element(declaration, () => false) : undefined;
      if (use?.type.kind === 'class') this.tables.set(declaration, { ...use, type: use.type });
      this.findTables(declaration);
    }
  }

  private addClass(name: string, namespace: string, fields: FieldPlan[], doc?: string): ElementUse {
    const { builder, own } = this;
    const options = { xml: { namespace, root: nameOption({ name, namespace }, '') } };
    const draft = { name: builder.names.claim(`${own.name} ${name}`), doc, namespace: own.origin, options };
    return { name, namespace, nillable: false, type: builder.addClass(draft, () => fields) };
  }
}

function schemaField(): FieldPlan {
  return { key: 'schema', type: optional(DYNAMIC), options: { xml: { name: 'schema', namespace: XSD } } };
}

/** What a DiffGram says about a row. A hidden column is declared as a prohibited attribute. */
function rowAttributes(table: Element): FieldPlan[] {
  const field = (namespace: string, name: string, type: TypeDraft = STRING): FieldPlan =>
    attributeField({ name, namespace }, type, false);
  const hidden = (table.first('complexType')?.all('attribute') ?? []).filter(
    (node) => node.get('use') === 'prohibited',
  );
  return [
    field(DIFFGRAM, 'id'),
    field(DIFFGRAM, 'parentId'),
    field(MSDATA, 'rowOrder', scalar('int32')),
    field(DIFFGRAM, 'hasChanges'),
    field(DIFFGRAM, 'hasErrors', scalar('boolean')),
    ...hidden.map((column) => field(MSDATA, `hidden${column.get('name')}`)),
  ];
}

function isElement(xml: XmlFieldOptions | undefined): boolean {
  return !xml?.attribute && !xml?.text;
}

function numbered(plan: FieldPlan, { fields }: ClassDraft): FieldPlan {
  const isTaken = (name: string): boolean => fields.some(({ key, options }) => key === name || options.name === name);
  const id = Math.max(0, ...fields.map(({ options }) => options.id!)) + 1;
  return { ...plan, key: firstFree([plan.key.replace(/\W/g, '_')], isTaken), options: { id, ...plan.options } };
}
