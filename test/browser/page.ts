import { readFileSync } from 'node:fs';
import { afterAll, afterEach, expect } from 'vitest';
import { launch } from './chromium.ts';

export const browser = await launch();
afterAll(() => browser.close());

let troubles = [];
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  const seen = troubles;
  troubles = [];
  expect(seen).toEqual([]);
});

/** Any script error, breach of the content security policy, or request to elsewhere fails the test. */
export async function openAt({ url }, query, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, ...options });
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on(
    'console',
    (message) =>
      message.type() === 'error' &&
      !message.text().startsWith('Failed to load resource') &&
      troubles.push(message.text()),
  );
  page.on('request', (request) => !request.url().replace('blob:', '').startsWith(url) && troubles.push(request.url()));
  await page.goto(`${url}/${query}`);
  return page;
}
export const sees = (scope, text) => scope.getByText(text).first().waitFor();
export const button = (page, name) => page.getByRole('button', { name });
export async function downloaded(page, trigger) {
  const [download] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return readFileSync(await download.path());
}
