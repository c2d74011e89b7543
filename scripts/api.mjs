// `npm run api`: rewrites the record of the public API from the declarations in dist/.
import fs from 'node:fs';
import path from 'node:path';
import { describeApi } from './api/describe.mjs';
import { checkout } from './setup/folders.mjs';

fs.writeFileSync(path.join(checkout, 'test', 'types', 'public-api.txt'), describeApi(checkout));
