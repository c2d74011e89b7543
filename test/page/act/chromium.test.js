const { chromium, runCases } = require('./suite');

runCases('Chromium', chromium);
