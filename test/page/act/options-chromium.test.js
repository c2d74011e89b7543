// A warning comes once in a process, so each engine has its own file.
const { chromium, runCases } = require('./suite');

runCases('Chromium', chromium, ['options']);
