const runCases = require('./webview-cases');

runCases('a launched app', [], (app) => app);
