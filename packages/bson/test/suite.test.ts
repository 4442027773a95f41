import { bson, bsonDocument } from '@polywire/bson';
import { testFormat } from '@polywire/testkit';

testFormat(bson);
testFormat(bsonDocument);
