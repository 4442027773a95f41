import { generatesAtOnce } from '../bind/code/tiers.js';
import type { WriteStep } from '../bind/contract.js';
import { nodeWriter } from '../bind/walk.js';
import { entriesWriter, itemsWriter, tupleWriter } from '../bind/write/collections.js';
import { needsTag, objectWriter } from '../bind/write/objects.js';
import type { IdentityWriter } from '../bind/write/references.js';
import { dropKept } from '../call/kept.js';
import type { Write } from '../call/session.js';
import { unionWriter } from '../choice/select.js';
import { requireStableName } from '../plan/names.js';
import type { Layout, MapNode, Member, Node, UnionNode } from '../plan/nodes.js';
import { textFormOf } from '../plan/stored.js';
import { writeDynamic } from './dynamic.js';
import { type Annotations, type Forms, isReversed, tagNameOf, wrappingOf } from './forms.js';
import { leafOf } from './leaves.js';
import type { Printer, TreeOutput } from './output.js';
import { setAny, type Setter, settersOf } from './setters.js';
import { copyOf } from './tree.js';
import { branchesByToken, flatFormOf } from './unions.js';

type Writer = Write<TreeOutput>;
type WriterOf = (node: Node, annotations: Annotations) => Writer;
type Entry = [string, unknown];

/** Compiles the writer that hands a tree to a printer. */
export function treeWriter(root: Node, forms: Forms): Writer {
  return nodeWriter<TreeOutput, Annotations>({
    place: (node, outer) => [...outer, node.options],
    writeNull: (output) => output.printer.value(null),
    identified: (node, write) => identified(node, write, forms),
    scalar(node, annotations) {
      const leaf = leafOf(node, annotations, forms);
      return (output, value) => output.printer.value(leaf.write(value, output));
    },
    dynamic(node, annotations) {
      const leaf = leafOf(node, annotations, forms);
      return (output, value) => output.printer.value(writeDynamic(output, value, leaf, forms));
    },
    list(node, of) {
      const write = inArray(itemsWriter(node, of(node.item)));
      return isReversed(node, forms) ? (output, items) => write(output, (items as unknown[]).toReversed()) : write;
    },
    tuple: (node, of) => inArray(tupleWriter(node, node.items.map(of))),
    map: (node, of, annotations) => mapWriter(node, of(node.values), annotations, forms),
    union: (node, of, annotations) => branchesWriter(node, of, annotations, forms),
    object: (hierarchy, of) => objectWriter(hierarchy, (layout) => objectSteps(layout, of, forms)),
  })(root, []);
}

function mapWriter(node: MapNode, writeValue: Writer, annotations: Annotations, forms: Forms): Writer {
  const { names, holds, object } = forms;
  const form = forms.map?.(node, annotations) ?? (holds.has('maps') ? 'native' : 'usual');
  const text = form === 'object' || form === 'usual' ? textFormOf(node.keys) : undefined;
  const leaf = leafOf(node.keys, [node.keys.options], forms);
  const writeEntries = entriesWriter(node, (output: TreeOutput, key, value) => {
    const { printer } = output;
    const stored = text ? text.format(key) : leaf.write(key, output);
    if (form === 'object') printer.name(stored as string);
    else if (form === 'entries') openWith(printer, names.key, stored, names.value);
    else openPair(printer, stored);
    writeValue(output, value);
    if (form !== 'object') printer.close();
  });
  if (form === 'object') {
    return (output, map) => {
      output.printer.openObject();
      writeEntries(output, map as Map<unknown, unknown>);
      output.printer.close();
    };
  }
  const writeList = inArray(writeEntries);
  if (form === 'pairs' || form === 'entries') return writeList;
  return (output, map) => {
    const pairs = output.treeOf(writeList, map, forms) as Entry[];
    output.printer.value(form === 'native' ? new Map(pairs) : keepsOrder(pairs) ? object(pairs) : pairs);
  };
}

/** A plain object moves keys such as `1` to the front. */
function keepsOrder(pairs: readonly Entry[]): boolean {
  return Object.keys(Object.fromEntries(pairs)).every((key, i) => key === pairs[i]![0]);
}

function branchesWriter(node: UnionNode, of: (part: Node) => Writer, annotations: Annotations, forms: Forms): Writer {
  const bare = branchesByToken(node, annotations, forms) !== undefined;
  const { union = node, objects } = flatFormOf(node) ?? {};
  const writers = union.branches.map(({ id, node: branch }): Writer => {
    const write = of(branch);
    if (bare || branch === objects) return write;
    return (output, value) => {
      openPair(output.printer, id);
      write(output, value);
      output.printer.close();
    };
  });
  return unionWriter(union, writers);
}

function objectSteps(layout: Layout, of: WriterOf, forms: Forms): WriteStep<TreeOutput>[] {
  const { hierarchy } = layout;
  const tagName = tagNameOf(hierarchy, forms);
  const wrapping = wrappingOf(hierarchy);
  const tag = forms.tag(layout.type);
  const written = hierarchy.asDeclared ? undefined : forms.discriminator(layout, needsTag(layout) ? tag : undefined);
  if (layout !== hierarchy.fallback) requireStableName(hierarchy.plan, wrapping ? tag : tagName && written);
  const names = layout.members.map((member) => forms.memberName(member, layout));
  const taken = written === undefined ? names : [...names, tagName];
  const setters = forms.hasPlainObjects && generatesAtOnce(hierarchy) ? settersOf(names) : [];
  const members = layout.members.map((member, index): WriteStep<TreeOutput> => {
    const name = names[index]!;
    return { member, name, write: memberWriter(member, name, setters[index] ?? setAny, of, forms) };
  });
  return [
    (output, kept) => {
      const { printer, id } = output;
      if (wrapping !== undefined) openWrapping(printer, wrapping, kept?.tag ?? tag);
      printer.openObject();
      if (id !== undefined) put(printer, forms.names.id, String(id));
      output.id = undefined;
      const stored = kept?.tag ?? written;
      if (tagName !== undefined && stored !== undefined)
        put(printer, tagName, typeof stored === 'object' ? copyOf(stored) : stored);
    },
    ...members,
    {
      writeKept(output, kept) {
        for (const member of kept.members) {
          if (!taken.includes(member.name)) put(output.printer, member.name, copyOf(member.data));
          else dropKept({ tag: undefined, members: [member], wire: hierarchy.plan.wire }, output);
        }
      },
    },
    ({ printer }) => {
      printer.close();
      if (wrapping !== undefined) printer.close();
    },
  ];
}

function memberWriter({ node, options }: Member, name: string, set: Setter, of: WriterOf, forms: Forms): Writer {
  if ((node.kind !== 'scalar' && node.kind !== 'enum') || node.nullable) {
    const write = of(node, [options]);
    return (output, value) => {
      output.member(name, set);
      write(output, value);
    };
  }
  const leaf = leafOf(node, [options, node.options], forms);
  return (output, value) => {
    const { object } = output;
    if (object === undefined) put(output.printer, name, leaf.write(value, output));
    else set(object, name, leaf.write(value, output));
  };
}

function openWrapping(printer: Printer, wrapping: 'wrapper' | 'pair', tag: unknown): void {
  if (wrapping === 'pair') return openPair(printer, copyOf(tag));
  printer.openObject();
  printer.name(String(tag));
}

function identified(node: Node, write: Writer, { names }: Forms): IdentityWriter<TreeOutput> {
  return {
    again({ printer }, id) {
      printer.openObject();
      put(printer, names.ref, String(id));
      printer.close();
    },
    first(output, value, id) {
      if (node.kind === 'object') output.id = id;
      else openWith(output.printer, names.id, String(id), names.values);
      write(output, value);
      if (node.kind !== 'object') output.printer.close();
    },
  };
}

function inArray<T>(writeItems: Write<TreeOutput, T>): Writer {
  return (output, value) => {
    output.printer.openArray();
    writeItems(output, value as T);
    output.printer.close();
  };
}

function put(printer: Printer, name: string, tree: unknown): void {
  printer.name(name);
  printer.value(tree);
}

/** Writes an array of two items up to the second. */
function openPair(printer: Printer, first: unknown): void {
  printer.openArray();
  printer.value(first);
}

/** Writes an object of two members up to the value of the second. */
function openWith(printer: Printer, firstName: string, first: unknown, secondName: string): void {
  printer.openObject();
  put(printer, firstName, first);
  printer.name(secondName);
}
