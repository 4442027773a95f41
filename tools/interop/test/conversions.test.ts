import { bson } from '@polywire/bson';
import { json } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { testConversions } from '@polywire/testkit';
import { xml } from '@polywire/xml';

// Here, because no adapter may depend on another.
testConversions([json, xml, msgpack, protobuf, bson]);
