const { electron, runCases } = require('./suite');

runCases('a shown window', electron({}));
