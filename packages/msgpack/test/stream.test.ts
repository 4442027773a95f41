import { msgpack, msgpackStream } from '@polywire/msgpack';
import { testStream } from '@polywire/testkit';

testStream(msgpack, msgpackStream, { merges: ['date-kind'] });
