// The one import that differs between the two runs of this suite.
module.exports = require(process.env.SUITE_TOOL === 'playwright' ? '@playwright/test' : 'penning/playwright');
