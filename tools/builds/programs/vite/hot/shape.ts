import { define, t } from '@polywire/core';
import { json } from '@polywire/json';

export abstract class Shape {}
define(Shape, { name: 'Shape', abstract: true });

export const shapes = json(t.list(Shape));
