import { type Kept, quote, requireLoss } from '@polywire/core/adapter';
import type { KeptValue } from '../mapping/keys.js';
import type { MsgpackOutput } from '../syntax/output.js';

/** The kept values that have a place here. One that another codec read from another kind of container may have none. */
export function keptValues(output: MsgpackOutput, kept: Kept, fits: (key: KeptValue['key']) => boolean): KeptValue[] {
  return kept.members.flatMap(({ name, data }) => {
    if (fits((data as KeptValue).key)) return data as KeptValue;
    const reason = `This codec has no place for the unknown member ${quote(name)}. Write with the codec that read it`;
    requireLoss(output, 'kept', reason);
    return [];
  });
}
