import type { EnumNode, ScalarNode } from '@polywire/core/adapter';
import type { JsonOptions } from '../options.js';

/** Json.NET reads the names of an enum in any letter case, and its naming strategies rely on that. */
export function readAsInDialect<N extends ScalarNode | EnumNode>(node: N): N {
  if (node.kind !== 'enum' || (node.plan.options as JsonOptions).dialect !== 'json-net') return node;
  const exact = new Set(node.entries.map(({ name }) => name));
  const byFolded = new Map([...exact].map((name) => [name.toLowerCase(), name]));
  const spelled = (name: string): string => (exact.has(name) ? name : (byFolded.get(name.toLowerCase()) ?? name));
  const respelled = (text: string): string =>
    node.flags ? text.replace(/[^,\s](?:[^,]*[^,\s])?/g, spelled) : spelled(text);
  return { ...node, fromName: (text: string) => node.fromName(exact.has(text) ? text : respelled(text)) };
}
