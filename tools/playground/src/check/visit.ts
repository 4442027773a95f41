import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';

export type Panel = 'schema' | 'document';

/** The playground in one tab, used as a person would use it. */
export class Visit {
  /** Uncaught errors, policy violations, and requests for anything but the page's own files. */
  readonly complaints: string[] = [];

  private constructor(readonly page: Page) {}

  static async to(url: string, browser: Browser, options?: BrowserContextOptions): Promise<Visit> {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(120_000);
    const visit = new Visit(await context.newPage());
    const { page, complaints } = visit;
    page.on('pageerror', ({ message }) => complaints.push(message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    context.on('request', (request) => {
      const isOwnFile = request.url().startsWith(url) && /^[\w.-]*$/.test(request.url().slice(url.length));
      if (!isOwnFile || request.method() !== 'GET') complaints.push(`${request.method()} ${request.url()}`);
    });
    await page.goto(url);
    await visit.settled();
    return visit;
  }

  async settled(): Promise<void> {
    await this.page.locator('#results[aria-busy=false]').waitFor();
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  async press(name: string): Promise<void> {
    await this.button(name).click();
    await this.settled();
  }

  async choose(selector: string, value: string): Promise<void> {
    await this.page.locator(selector).selectOption(value);
    await this.settled();
  }

  /** Replaces the text of an editor through the clipboard, and does not wait for the results. */
  async startPaste(panel: Panel, text: string): Promise<void> {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.locator(`#${panel} .cm-content`).focus();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.press(text === '' ? 'Delete' : 'ControlOrMeta+V');
  }

  async paste(panel: Panel, text: string): Promise<void> {
    await this.startPaste(panel, text);
    await this.settled();
  }

  async drop(selector: string, files: Record<string, string | Uint8Array>): Promise<void> {
    const contents = Object.entries(files).map(([name, data]) => [name, [...Buffer.from(data)]] as const);
    const dataTransfer = await this.page.evaluateHandle((contents) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of contents) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    }, contents);
    await this.whileReading(() => this.page.dispatchEvent(selector, 'drop', { dataTransfer }));
  }

  async pick(button: string, files: Record<string, string>): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button(button).click()]);
    const payloads = Object.entries(files).map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) }));
    await this.whileReading(() => chooser.setFiles(payloads));
  }

  /** The lines that an editor or a result has drawn. */
  async shown(id: string): Promise<string> {
    await this.page.locator(`#${id}`).scrollIntoViewIfNeeded();
    assert.ok(await this.page.locator(`#${id} .cm-content`).isVisible(), `#${id} shows nothing`);
    return (await this.page.locator(`#${id} .cm-line`).allTextContents()).join('\n');
  }

  async text(selector: string): Promise<string> {
    return (await this.page.locator(selector).allTextContents()).join('');
  }

  underlined(panel: Panel): Promise<string> {
    return this.text(`#${panel} .cm-lintRange-error`);
  }

  async copy(title: string): Promise<string> {
    await this.page.locator('#notice').evaluate((notice) => notice.replaceChildren());
    await this.button(`Copy ${title}`).click();
    await this.page.locator('#notice:has-text("Copied")').waitFor();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async download(title: string): Promise<{ name: string; bytes: Buffer }> {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.button(`Download ${title}`).click()]);
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }

  /** For an action that reads a file or a result first, and only then starts a job. */
  async whileReading(action: () => Promise<void>): Promise<void> {
    await this.page.locator('#results').evaluate((results) => (results.ariaBusy = 'true'));
    await action();
    await this.settled();
  }
}
