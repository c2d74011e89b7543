import { afterAll, beforeAll, expect, test } from 'vitest';
import { expect as ours } from 'penning/test';
import { launchNodeApp } from '../../../support/bridge-apps.js';

let app;
beforeAll(async () => void (app = await launchNodeApp()), 60_000);
afterAll(() => app.close(), 60_000);

test.each(['toBe', 'toEqual', 'toContain'])('a forgotten await before %s says so', (name) => {
  expect(() => expect(app.window.name)[name]('plain node')).toThrow('as in expect(await window.name)');
});

test("Penning's expect works beside Vitest's", { timeout: 60_000 }, async () => {
  await ours(app.window.name).toBe('plain node');
  await expect(ours(app.window.name).toBe('other', { timeout: 1 })).rejects.toThrow(/> \d+ \| await expect/);
});
