import { report } from './formats.js';

console.log(await report());
