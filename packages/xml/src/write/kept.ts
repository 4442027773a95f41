import type { ModelOptions } from '@polywire/core';
import { invalidValue, type KeptWriter, type Layout, quote } from '@polywire/core/adapter';
import type { KeptData } from '../mapping/kept.js';
import { keyOf } from '../mapping/names.js';
import type { LayoutShape } from '../mapping/shapes.js';
import { prepareName, sameName } from '../syntax/index.js';
import type { XmlOutput } from './output.js';

type Step = KeptWriter<XmlOutput>;

/** Whether this codec keeps unknown members itself. Only then is their place worth a step after every member. */
export function mayKeep(layout: Layout): boolean {
  const { plan, fallback } = layout.hierarchy;
  const policies = [plan.options, ...layout.levels.map(({ options }) => options as ModelOptions)];
  return layout === fallback || policies.some(({ unknownMembers }) => unknownMembers === 'keep');
}

export function keptAttributes({ members, tagAttribute }: LayoutShape): Step {
  const taken = [
    ...members.flatMap((member) => (member.kind === 'attribute' ? [member.name] : [])),
    ...(tagAttribute ? [tagAttribute] : []),
  ];
  return {
    writeKept({ writer }, kept) {
      for (const { data } of kept.members) {
        const { part, namespaces = [] } = data as KeptData;
        if (typeof part === 'string') {
          writer.mixed();
        } else if ('value' in part) {
          if (taken.some((name) => sameName(name, part)))
            throw invalidValue('a kept attribute that no member has', quote(keyOf(part)));
          for (const [prefix, namespace] of namespaces) if (namespace !== undefined) writer.bind(prefix, namespace);
          writer.attribute(prepareName(part.local, part.namespace), part.value);
        }
      }
    },
  };
}

/** Writes the kept elements and text that came after certain members. */
export function keptChildren(belongsHere: (after: string | undefined) => boolean): Step {
  return {
    writeKept({ writer }, kept) {
      for (const { data } of kept.members) {
        const { part, after } = data as KeptData;
        if (!belongsHere(after)) continue;
        if (typeof part === 'string') writer.text(part);
        else if ('markup' in part) writer.fragment(part);
      }
    },
  };
}
