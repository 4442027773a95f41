import { PolywireError } from '@polywire/core';
import { choices, type ScalarName, scalars } from '@polywire/core/adapter';
import { remember } from '../collections.js';
import { scalar, type TypeDraft } from '../draft/draft.js';
import { isIdentifier } from '../draft/names.js';

/** A member or a root, with the remarks that go into its comment. */
export interface Place {
  readonly name: string;
  readonly remarks: string[];
}

/** Where the model knows less than .NET does: what the user has mapped there, and what the user must be told. */
export class Gaps {
  private readonly mapped: ReadonlyMap<string, TypeDraft>;
  private readonly unused: Set<string>;
  /** The places of each warning. */
  private readonly warnings = new Map<string, Set<string>>();

  constructor(map: Readonly<Record<string, string>>) {
    this.mapped = new Map(Object.entries(map).map(([name, target]) => [name, typeNamed(target)]));
    this.unused = new Set(this.mapped.keys());
  }

  get importedNames(): string[] {
    return [...this.mapped.values()].flatMap((type) => (type.kind === 'imported' ? [type.name] : []));
  }

  /** The user's type for the first of these C# names that has one. A namespace may be left out. */
  mapping(...names: (string | undefined)[]): TypeDraft | undefined {
    for (const name of names) {
      const key = [...this.mapped.keys()].find((given) => `.${name}`.endsWith(`.${given}`));
      if (key !== undefined) return (this.unused.delete(key), this.mapped.get(key));
    }
    return undefined;
  }

  warn(message: string, place?: Place): void {
    const places = remember(this.warnings, message, () => new Set());
    if (place === undefined) return;
    places.add(place.name);
    if (!place.remarks.includes(`${message}.`)) place.remarks.push(`${message}.`);
  }

  finish(): string[] {
    if (this.unused.size > 0) {
      throw new PolywireError(
        'invalid-option',
        `Only a type whose form is hidden can be mapped, or its converter: not ${choices(this.unused)}`,
      );
    }
    return [...this.warnings].map(([message, places]) =>
      places.size > 0 ? `${message}: ${[...places].join(', ')}` : message,
    );
  }
}

function typeNamed(target: string): TypeDraft {
  if (Object.hasOwn(scalars, target)) return scalar(target as ScalarName);
  const [, from, name = ''] = /^(.+)#(.+)$/.exec(target) ?? [];
  if (from !== undefined && isIdentifier(name)) return { kind: 'imported', from, name };
  throw new PolywireError(
    'invalid-option',
    `Expected a scalar such as string, or MODULE#EXPORT, to map a type to; found ${target}`,
  );
}
