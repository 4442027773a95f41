import { EventEmitter, once } from 'node:events';
import type { Page } from 'playwright-core';
import { createServer, preview } from 'vite';
import { launchChromium } from '../../release/src/browser/chromium.js';
import type { Folder } from '../../release/src/folder.js';

export type Mode = 'development' | 'minified';

/** A page in Chromium. */
export interface Tab {
  readonly page: Page;
  /** The next lines that the page logs. An error that it does not catch is a line too. */
  lines(count: number): Promise<string[]>;
}

const PATIENCE = 120_000;

/** Serves the project on loopback while `use` lasts: its source as `vite` does, or its build as `vite preview` does. */
export async function withSite(
  project: Folder,
  mode: Mode,
  use: (open: (path: string) => Promise<Tab>) => Promise<void>,
): Promise<void> {
  const address = { host: '127.0.0.1', port: 0 };
  const config = { root: project.path, logLevel: 'warn', server: address, preview: address } as const;
  const server = await (mode === 'minified' ? preview(config) : (await createServer(config)).listen());
  try {
    const browser = await launchChromium();
    await use(async (path) => {
      const tab = tabOf(await browser.newPage());
      tab.page.setDefaultTimeout(PATIENCE);
      await tab.page.goto(server.resolvedUrls!.local[0] + path);
      return tab;
    }).finally(() => browser.close());
  } finally {
    await server.close();
  }
}

function tabOf(page: Page): Tab {
  const logged: string[] = [];
  const events = new EventEmitter();
  let hasFailed = false;
  page.on('console', (message) => message.type() === 'log' && events.emit('line', logged.push(message.text())));
  page.on('pageerror', (error) => {
    hasFailed = true;
    events.emit('line', logged.push(String(error)));
  });
  return {
    page,
    async lines(count) {
      while (logged.length < count && !hasFailed) await once(events, 'line', { signal: AbortSignal.timeout(PATIENCE) });
      return logged.splice(0, hasFailed ? Infinity : count);
    },
  };
}
