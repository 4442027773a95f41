import { testFormat } from '@polywire/testkit';
import { yaml } from './yaml.js';

testFormat(yaml);
