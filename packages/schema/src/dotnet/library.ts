import * as library from '@polywire/core/dotnet';
import type { ImportedType } from '../draft/draft.js';

/** An export of `@polywire/core/dotnet`. */
export function fromLibrary(name: keyof typeof library, more: Partial<ImportedType>): ImportedType {
  return { kind: 'imported', from: 'core/dotnet', name, value: library[name], ...more };
}
