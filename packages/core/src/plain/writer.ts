import type { WriteStep } from '../bind/contract.js';
import { nodeWriter } from '../bind/walk.js';
import { entriesWriter, itemsWriter, tupleWriter } from '../bind/write/collections.js';
import { needsTag, objectWriter } from '../bind/write/objects.js';
import type { IdentityWriter } from '../bind/write/references.js';
import { dropKept } from '../call/kept.js';
import type { Write } from '../call/session.js';
import { unionWriter } from '../choice/select.js';
import { requireStableName } from '../plan/names.js';
import type { Layout, MapNode, Node, UnionNode } from '../plan/nodes.js';
import { textFormOf } from '../plan/stored.js';
import { writeDynamic } from './dynamic.js';
import { type Annotations, type Forms, isReversed, type MapForm, tagNameOf, wrappingOf } from './forms.js';
import { leafOf } from './leaves.js';
import type { TreeOutput } from './output.js';
import { copyOf } from './tree.js';
import { branchesByToken, flatFormOf } from './unions.js';

type Writer = Write<TreeOutput>;
type Entry = [string, unknown];

/** Compiles the writer that builds a tree for a printer. */
export function treeWriter(root: Node, forms: Forms): Writer {
  return nodeWriter<TreeOutput, Annotations>({
    place: (node, outer) => [...outer, node.options],
    writeNull: (output) => void (output.value = null),
    identified: (node, write) => identified(node, write, forms),
    scalar(node, annotations) {
      const leaf = leafOf(node, annotations, forms);
      return (output, value) => void (output.value = leaf.write(value, output));
    },
    dynamic(node, annotations) {
      const leaf = leafOf(node, annotations, forms);
      return (output, value) => void (output.value = writeDynamic(output, value, leaf, forms));
    },
    list(node, of) {
      const write = gathering(itemsWriter(node, adding(of(node.item))));
      return isReversed(node, forms) ? (output, items) => write(output, (items as unknown[]).toReversed()) : write;
    },
    tuple: (node, of) => gathering(tupleWriter(node, node.items.map(of).map(adding))),
    map: (node, of, annotations) => mapWriter(node, of(node.values), annotations, forms),
    union: (node, of, annotations) => branchesWriter(node, of, annotations, forms),
    object: (hierarchy, of) => objectWriter(hierarchy, (layout) => objectSteps(layout, of, forms)),
  })(root, []);
}

function mapWriter(node: MapNode, writeValue: Writer, annotations: Annotations, forms: Forms): Writer {
  const form = forms.map?.(node, annotations) ?? (forms.holds.has('maps') ? 'native' : 'usual');
  const text = form === 'object' || form === 'usual' ? textFormOf(node.keys) : undefined;
  const leaf = leafOf(node.keys, [node.keys.options], forms);
  const writeEntries = entriesWriter(node, (output: TreeOutput, key, value) => {
    writeValue(output, value);
    output.add([text ? text.format(key) : leaf.write(key, output), output.value]);
  });
  return gathering(writeEntries, mapBuilders(forms)[form]);
}

function branchesWriter(node: UnionNode, of: (part: Node) => Writer, annotations: Annotations, forms: Forms): Writer {
  const bare = branchesByToken(node, annotations, forms) !== undefined;
  const { union = node, objects } = flatFormOf(node) ?? {};
  const writers = union.branches.map(({ id, node: branch }): Writer => {
    const write = of(branch);
    if (bare || branch === objects) return write;
    return (output, value) => {
      write(output, value);
      output.value = [id, output.value];
    };
  });
  return unionWriter(union, writers);
}

function objectSteps(
  layout: Layout,
  of: (node: Node, annotations: Annotations) => Writer,
  forms: Forms,
): WriteStep<TreeOutput>[] {
  const { hierarchy } = layout;
  const tagName = tagNameOf(hierarchy, forms);
  const wrapping = wrappingOf(hierarchy);
  const tag = forms.tag(layout.type);
  const written = hierarchy.asDeclared ? undefined : forms.discriminator(layout, needsTag(layout) ? tag : undefined);
  if (layout !== hierarchy.fallback) requireStableName(hierarchy.plan, wrapping ? tag : tagName && written);
  const names = layout.members.map((member) => forms.memberName(member, layout));
  const members = layout.members.map((member, index): WriteStep<TreeOutput> => {
    const write = of(member.node, [member.options]);
    return {
      member,
      name: names[index],
      write(output, value) {
        write(output, value);
        output.add([names[index], output.value]);
      },
    };
  });
  return [
    (output, kept) => {
      const stored = kept?.tag ?? written;
      output.open();
      if (output.id !== undefined) output.add([forms.names.id, String(output.id)]);
      if (tagName !== undefined && stored !== undefined) output.add([tagName, copyOf(stored)]);
      output.id = undefined;
    },
    ...members,
    (output, kept) => {
      for (const member of kept?.members ?? []) {
        if (!names.includes(member.name)) output.add([member.name, copyOf(member.data)]);
        else dropKept({ tag: undefined, members: [member], wire: hierarchy.plan.wire }, output);
      }
      const object = forms.object(output.close<Entry>());
      const around = kept?.tag ?? tag;
      if (wrapping === undefined) output.value = object;
      else output.value = wrapping === 'pair' ? [copyOf(around), object] : forms.object([[String(around), object]]);
    },
  ];
}

function identified(node: Node, write: Writer, { names, object }: Forms): IdentityWriter<TreeOutput> {
  return {
    again: (output, id) => void (output.value = object([[names.ref, String(id)]])),
    first(output, value, id) {
      if (node.kind === 'object') output.id = id;
      write(output, value);
      if (node.kind === 'object') return;
      output.value = object([
        [names.id, String(id)],
        [names.values, output.value],
      ]);
    },
  };
}

function mapBuilders({ names, object }: Forms): Record<MapForm | 'native' | 'usual', (pairs: Entry[]) => unknown> {
  return {
    object,
    pairs: (pairs) => pairs,
    entries: (pairs) =>
      pairs.map(([key, value]) =>
        object([
          [names.key, key],
          [names.value, value],
        ]),
      ),
    native: (pairs) => new Map(pairs),
    // A plain object moves keys such as `1` to the front.
    usual: (pairs) =>
      Object.keys(Object.fromEntries(pairs)).every((key, i) => key === pairs[i]![0]) ? object(pairs) : pairs,
  };
}

function adding(write: Writer): Writer {
  return (output, item) => {
    write(output, item);
    output.add(output.value);
  };
}

/** Makes a container of the parts that `write` adds. */
function gathering<T, Part>(write: Write<TreeOutput, T>, build = (parts: Part[]): unknown => parts): Writer {
  return (output, value) => {
    output.open();
    write(output, value as T);
    output.value = build(output.close<Part>());
  };
}
