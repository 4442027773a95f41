import { entriesWriter, itemsWriter, tupleWriter } from '../bind/collections.js';
import { needsMark, objectWriter } from '../bind/objects.js';
import { perHierarchy } from '../bind/recursion.js';
import { hasIdentity, identityWriter } from '../bind/references.js';
import { unionWriter } from '../bind/select.js';
import type { Write } from '../bind/session.js';
import { textFormOf } from '../bind/values.js';
import type { WriteStep } from '../bind/wire.js';
import { setOwn } from '../plan/accessors.js';
import type { Layout, MapNode, Node, UnionNode } from '../plan/nodes.js';
import { writeDynamic } from './dynamic.js';
import { toPlain } from './scalars.js';
import { branchesByToken, type Holds, markNameOf, type TreeOutput } from './tree.js';

type Writer = Write<TreeOutput>;

/** Compiles the writers that build a tree for a printer. */
export class TreeWriters {
  private readonly objects = perHierarchy((hierarchy): Writer => {
    const write = objectWriter(hierarchy, (layout) => this.steps(layout));
    return (output, value) => write(output, value);
  });

  constructor(private readonly holds: Holds) {}

  of(node: Node): Writer {
    const write = hasIdentity(node) ? identified(node, this.value(node)) : this.value(node);
    return node.nullable
      ? (output, value) => (value === null ? void (output.value = null) : write(output, value))
      : write;
  }

  private value(node: Node): Writer {
    switch (node.kind) {
      case 'scalar':
      case 'enum': {
        const convert = toPlain(node, this.holds);
        return (output, value) => void (output.value = convert(value));
      }
      case 'list':
        return intoArray(itemsWriter(node, appending(this.of(node.item))));
      case 'tuple':
        return intoArray(
          tupleWriter(
            node,
            node.items.map((item) => appending(this.of(item))),
          ),
        );
      case 'map':
        return this.map(node);
      case 'object':
        return this.objects(node.hierarchy);
      case 'union':
        return this.union(node);
      case 'dynamic':
        return (output, value) => void (output.value = writeDynamic(output, value, this.holds));
    }
  }

  private map(node: MapNode): Writer {
    const native = this.holds.has('maps');
    const keyOf = native ? toPlain(node.keys, this.holds) : textFormOf(node.keys).format;
    const writeValue = this.of(node.values);
    const writePairs = intoArray(
      entriesWriter(node, (output: TreeOutput, key, value) => {
        const pairs = output.parent as unknown[];
        writeValue(output, value);
        output.parent = pairs;
        pairs.push([keyOf(key), output.value]);
      }),
    );
    return (output, map) => {
      writePairs(output, map);
      const pairs = output.value as [string, unknown][];
      if (native) output.value = new Map(pairs);
      else output.value = asObject(pairs) ?? pairs;
    };
  }

  private union(node: UnionNode): Writer {
    const bare = branchesByToken(node, this.holds) !== undefined;
    const writers = node.branches.map(({ id, node: branch }): Writer => {
      const write = this.of(branch);
      return (output, value) => {
        write(output, value);
        if (!bare) output.value = [id, output.value];
      };
    });
    return unionWriter(node, writers);
  }

  private steps(layout: Layout): WriteStep<TreeOutput>[] {
    const { discriminator } = layout.hierarchy;
    const markName = markNameOf(layout.hierarchy);
    const members = layout.members.map((member): WriteStep<TreeOutput> => {
      const write = this.of(member.node);
      return {
        member,
        write(output, value) {
          const object = output.parent as object;
          write(output, value);
          setOwn((output.parent = object), member.name, output.value);
        },
      };
    });
    return [
      (output, kept) => {
        const object = (output.parent = {});
        if (output.id !== undefined) setOwn(object, '$id', String(output.id));
        if (markName && needsMark(layout)) setOwn(object, markName, kept?.tag ?? layout.type.tag);
        output.id = undefined;
      },
      ...members,
      (output, kept) => {
        const object = output.parent as object;
        for (const { name, data } of kept?.members ?? []) setOwn(object, name, data);
        const tag = (kept?.tag ?? layout.type.tag) as string;
        const style = discriminator.by === 'mark' ? discriminator.style : 'member';
        output.value = style === 'member' ? object : style === 'pair' ? [tag, object] : { [tag]: object };
      },
    ];
  }
}

function identified(node: Node, write: Writer): Writer {
  return identityWriter<TreeOutput>(node, {
    again: (output, id) => void (output.value = { $ref: String(id) }),
    first(output, value, id) {
      if (node.kind === 'object') output.id = id;
      write(output, value);
      if (node.kind !== 'object') output.value = { $id: String(id), $values: output.value };
    },
  });
}

function appending(write: Writer): Writer {
  return (output, item) => {
    const items = output.parent as unknown[];
    write(output, item);
    output.parent = items;
    items.push(output.value);
  };
}

function intoArray<T>(write: Write<TreeOutput, T>): Writer {
  return (output, value) => {
    const items = (output.parent = []);
    write(output, value as T);
    output.value = items;
  };
}

/** Nothing if an object would not keep the order: it moves keys such as `1` to the front. */
function asObject(pairs: [string, unknown][]): object | undefined {
  const object = Object.fromEntries(pairs);
  const keys = Object.keys(object);
  return pairs.every(([key], i) => key === keys[i]) ? object : undefined;
}
