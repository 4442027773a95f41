import protobufjs from 'protobufjs';
import { descendants, fullNameOf, isOption, type Protos } from './protos.js';

/** What the files that were asked for say, and a model cannot. */
export function omissionsOf(protos: Protos): string[] {
  return protos.ownFiles.flatMap(({ root, path, outline }) => {
    const objects = descendants(root);
    const fields = objects.flatMap((object) => (object instanceof protobufjs.Type ? object.fieldsArray : []));
    const customOptions = [root, ...objects, ...fields]
      .flatMap((object) => [object.options, ...Object.values((object as protobufjs.Enum).valuesOptions ?? {})])
      .flatMap((options) => Object.keys(options ?? {}))
      .flatMap((name) => /^\(\.?(.*?)\)/.exec(name)?.[1] ?? []);
    const kinds = {
      'services, which describe no data': objects
        .filter((object) => object instanceof protobufjs.Service)
        .map(fullNameOf),
      'custom options': [...objects.filter(isOption).map(fullNameOf), ...customOptions],
      // protobufjs passes over them.
      'what is named __proto__': [...outline.keys()].filter((name) => /(^|\.)__proto__$/.test(name)),
      'defaults within a oneof': fields.filter(hasDefaultInOneof).map(fullNameOf),
    };
    return Object.entries(kinds)
      .filter(([, names]) => names.length > 0)
      .map(([kind, names]) => `${path}: the model leaves out ${kind}: ${[...new Set(names)].join(', ')}`);
  });
}

function hasDefaultInOneof({ partOf, options }: protobufjs.Field): boolean {
  return partOf !== null && options?.default !== undefined;
}
