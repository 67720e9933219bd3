import { execFileSync } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { kinds } from '../../src/problems/registry.js';
import { startServer } from '../support/server.js';
import { ENDLESS, ROOT, findTool } from '../support/tools.js';

const executablePath = findTool(['chromium', 'chromium-browser', 'google-chrome'], ['--version']);
const MARKUP = '<img src=x onerror=alert(1)>';

const PICTURES = {
  'output-feedback': 'Closed-loop poles',
  'matrix-completion': 'Singular values',
  'system-identification': 'measured and simulated',
  'nearest-correlation': 'Changes to the matrix',
  localization: 'Located points',
  'sparse-regression': 'Coefficients',
};

describe.skipIf(!executablePath)('in a browser', () => {
  let server, browser, page;
  const faults = [];
  const solved = (title) => page.locator('#job .row', { hasText: title }).locator('.badge:text-is("solved")').waitFor();

  beforeAll(async () => {
    execFileSync(process.execPath, ['scripts/build-console.js'], { cwd: ROOT });
    server = await startServer({ API_KEYS: 'key' });
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    page = await browser.newPage();
    page.setDefaultTimeout(100_000);
    page.on('pageerror', (error) => faults.push(error));
    page.on('console', (message) => /Content Security Policy|NaN/.test(message.text()) && faults.push(message.text()));
    page.on(
      'request',
      (request) => /^http/.test(request.url()) && !request.url().startsWith(server.url) && faults.push(request.url()),
    );

    await page.goto(server.url);
    await page.getByText('needs a valid API key').waitFor();
    await page.fill('#key', 'key');
    await page.press('#key', 'Enter');
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  it.each(kinds.map(({ name }) => name))('the console solves the example of %s, and draws it', async (kind) => {
    await page.selectOption('#kind', kind);
    await page.click('#solve');
    await solved(kind);
    const [first, ...others] = await page.locator('#job figcaption').allTextContents();
    expect(first).toContain(PICTURES[kind] ?? '');
    expect(['Convergence', 'Checks']).not.toContain(first);
    expect(others).toContain('Checks');
  });

  it("the console takes a file, keeps users' text as text, and downloads the answer", async () => {
    await page.fill('#editor', JSON.stringify({ kind: 'nearest-correlation', label: MARKUP, problem: {} }));
    await page.setInputFiles('#file', {
      name: `${MARKUP}.csv`,
      mimeType: 'text/csv',
      buffer: Buffer.from(`${MARKUP};b\n1;1,5\n1,5;1`),
    });
    await page.locator('#files li').waitFor();
    await page.click('#solve');
    await solved(MARKUP);
    await page.locator('#jobs', { hasText: MARKUP }).waitFor();
    expect(await page.locator('#job svg title').first().textContent()).toContain(MARKUP);
    expect(await page.locator('main img').count()).toBe(0);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('as .csv').click()]);
    expect(await text(await download.createReadStream())).toContain(`,${MARKUP},b\n`);
  });

  it('the console shows a refusal, live convergence, a cancel and an earlier job', async () => {
    await page.fill('#editor', JSON.stringify({ ...ENDLESS, metod: 'svt' }));
    await page.click('#solve');
    await page.locator('#error', { hasText: 'did you mean "method"' }).waitFor();
    await page.fill('#editor', JSON.stringify(ENDLESS));
    await page.click('#solve');
    await page.locator('#job:has(#progress) svg').waitFor();
    await page.click('#cancel');
    await page.locator('#job .badge:text-is("cancelled")').waitFor();
    await page.reload();
    await page.locator('#jobs button', { hasText: 'system-identification' }).click();
    await solved('system-identification');
  });

  it('/docs calls the API with a key', async () => {
    await page.goto(`${server.url}/docs`);
    await page.click('.auth-wrapper .authorize');
    await page.fill('.modal-ux input', 'key');
    await page.click('.modal-ux .authorize');
    await page.click('.modal-ux .btn-done');
    const execute = async (route) => {
      await route.locator('.execute').click();
      await route.locator('.live-responses-table .response-col_status:text-is("200")').waitFor();
    };
    const submit = page.locator('#operations-Jobs-submitJob');
    await submit.locator('.opblock-summary-control').click();
    await submit.getByPlaceholder('wait').fill('60');
    await execute(submit);
    await submit.getByRole('tab', { name: 'Schema' }).first().click();
    await submit.locator('.json-schema-2020-12').first().waitFor();
    await submit.locator('.opblock-summary-control').click();

    const { body } = await server.call('GET', '/v1/jobs', undefined, { authorization: 'Bearer key' });
    const look = page.locator('#operations-Jobs-getJob');
    await look.locator('.opblock-summary-control').click();
    await look.getByPlaceholder('id').fill(body.jobs[0].id);
    await execute(look);
  });
});
