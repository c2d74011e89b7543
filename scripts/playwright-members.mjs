// Writes the members of Playwright's interfaces, from its installed types. Run it after an upgrade of Playwright.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './build/output.mjs';
import { readMembers } from './playwright/read-members.mjs';

const file = join(root, 'src/testing/playwright/unsupported/members.json');
writeFileSync(file, `${JSON.stringify(readMembers(), null, 2)}\n`);
