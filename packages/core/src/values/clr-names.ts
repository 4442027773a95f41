import type { ScalarName } from './scalars.js';

type Named = ScalarName | 'list' | 'set' | 'stack';

/** The others differ only by their capitals. */
const IRREGULAR: { readonly [Name in Named]?: string } = {
  int8: 'SByte',
  uint8: 'Byte',
  float32: 'Single',
  float64: 'Double',
  bytes: 'Byte[]',
  date: 'DateTime',
  set: 'HashSet',
};

/** .NET's name for a scalar or a collection, without its namespace: `UInt32`, `HashSet`. */
export function clrNameOf(name: Named): string {
  return IRREGULAR[name] ?? name.replace(/^u?./, (start) => start.toUpperCase());
}
