const { electron, runCases } = require('./suite');

runCases('a sandboxed app', electron({}), ['options']);
