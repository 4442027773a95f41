import { PolywireError } from '../errors/error.js';
import { choices, describe, quote } from '../errors/wording.js';
import type { Layout, Member, Node } from '../plan/nodes.js';
import type { Property } from '../plan/recipe.js';
import type { ListPath } from './definition.js';

/** Creates the error for a list that cannot be streamed. Throw it when the stream is created. */
export function cannotStream(reason: string): PolywireError {
  return new PolywireError('invalid-option', `The list cannot be streamed: ${reason}`);
}

export function listPathOf(root: Node, at: unknown = ''): Omit<ListPath, 'renewing'> {
  if (typeof at !== 'string') throw cannotStream(`expected property names for at, found ${describe(at)}`);
  const steps: { layout: Layout; member: Member }[] = [];
  let node = root;
  for (let rest = at; rest !== '';) {
    const layout = onlyLayoutOf(node, rest);
    const member = layout.members.find((candidate) => `${rest}.`.startsWith(`${keyOf(candidate)}.`));
    if (member === undefined) {
      const known = choices(layout.members.map(keyOf));
      throw cannotStream(`${layout.type.name} has no property ${quote(rest.split('.')[0]!)}; it has ${known}`);
    }
    if (propertiesOf(member).some(({ check, options }) => check ?? options.computed)) {
      throw cannotStream(`${keyOf(member)} is computed or has a check, which needs the whole list`);
    }
    steps.push({ layout, member });
    node = member.node;
    rest = rest.slice(keyOf(member).length + 1);
  }
  if (node.kind !== 'list') {
    throw cannotStream(
      at === '' ? 'the root is not a list. Select one inside it with at' : `${at} is not stored as a list`,
    );
  }
  if (node.conversion || node.collection !== 'list') {
    throw cannotStream('a set, a stack or a converted list is made from all its items at once. Declare a t.list');
  }
  return { root, steps, list: node };
}

/** The properties that lead from an object to a member's value: more than one where it is flattened. */
export function propertiesOf({ via, property }: Member): Property[] {
  return [...via, property];
}

function keyOf(member: Member): string {
  return propertiesOf(member)
    .map(({ key }) => key)
    .join('.');
}

function onlyLayoutOf(node: Node, rest: string): Layout {
  if (node.kind !== 'object' || node.conversion)
    throw cannotStream(`the parent of ${rest} is not an object, or has a converter`);
  const { layouts, declared } = node.hierarchy;
  const [layout] = layouts;
  // The tag or the version may come after the items, too late to say how they are read.
  if (layout === undefined || layouts.length > 1) {
    throw cannotStream(
      `${declared.name}, which contains it, must have one concrete type. Narrow it with onlyKnownTypes`,
    );
  }
  if (layout.history.size > 0) throw cannotStream(`${declared.name} has migrations, which need the whole list`);
  return layout;
}
