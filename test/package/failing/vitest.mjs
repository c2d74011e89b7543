import { test } from 'penning/vitest';

// The wait is longer than Vitest's default limit.
test('it fails', ({ page }) => page.getByText('Never there').click({ timeout: 5100 }));

test('it forgets an await', ({ page }) => {
  page.getByLabel('Note').click();
});
