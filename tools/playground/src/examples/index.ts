import type { SourceFile } from '../protocol.js';
import { orders } from './orders.js';
import { pets } from './pets.js';
import { shapes } from './shapes.js';
import { weather } from './weather.js';

export interface Example {
  readonly title: string;
  readonly schemas: readonly SourceFile[];
  readonly document: SourceFile;
}

const mistake: Example = {
  ...orders,
  title: 'An error',
  document: { ...orders.document, text: orders.document.text.replace('"CardPayment"', '"CashPayment"') },
};

export const examples: readonly Example[] = [orders, weather, pets, shapes, mistake];
