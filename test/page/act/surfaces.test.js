const { electron, runCases } = require('./suite');

runCases('an app with many pages', electron({}), ['surfaces']);
