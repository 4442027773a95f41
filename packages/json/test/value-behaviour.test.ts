import { jsonValue } from '@polywire/json';
import { testFormat } from '@polywire/testkit';

// An object would put keys such as `1` first.
testFormat(jsonValue, { options: { maps: 'entries' } });
