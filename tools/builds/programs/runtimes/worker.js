import { report } from './formats.js';

// Within a handler, workerd forbids eval.
export default { test: async () => console.log(await report()) };
