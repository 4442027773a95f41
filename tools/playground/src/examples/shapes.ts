import type { Example } from './index.js';

const sample = `{
  "title": "Sample",
  "saved": "2026-03-04T09:15:00Z",
  "shapes": [
    { "$type": "Circle", "id": 1, "radius": 2.5 },
    { "$type": "Circle", "id": 2, "radius": 4, "fill": "teal" },
    { "$type": "Label", "id": 3, "text": "Hello" }
  ]
}
`;

const document = `{
  "title": "東京 map",
  "saved": "2026-11-20T17:45:30Z",
  "shapes": [
    { "$type": "Label", "id": 7, "text": "You are here" },
    { "$type": "Circle", "id": 8, "radius": 0.75 }
  ]
}
`;

export const shapes: Example = {
  title: 'JSON sample',
  schemas: [{ name: 'sample.json', text: sample }],
  document: { name: 'drawing.json', text: document },
};
