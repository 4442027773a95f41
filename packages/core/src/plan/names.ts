import { MINIFIED } from '../model/minified.js';
import type { Plan } from './nodes.js';

/** For a name or tag that documents will hold: a fault if it was made from the name of a class that a build has renamed. */
export function requireStableName(plan: Plan, stored: unknown): void {
  const name = String(stored);
  if (!name.includes(MINIFIED)) return;
  plan.fault(
    `Documents would contain ${name.replaceAll(MINIFIED, '')}, because the build has renamed a class. Give its model a name, as in { name: 'Circle' }`,
  );
}
