import * as library from '@polywire/core/dotnet';
import { type ImportedType, type TypeDraft, unwrapped } from '../draft/draft.js';

/** An export of `@polywire/core/dotnet`. */
export function fromLibrary(name: keyof typeof library, more: Partial<ImportedType>): ImportedType {
  return { kind: 'imported', from: 'core/dotnet', name, value: library[name], ...more };
}

/** Whether the type takes any content, and null too. */
export function isFreeForm(type: TypeDraft): boolean {
  return ['dynamic', 'xmlElement'].includes(unwrapped(type).kind);
}
