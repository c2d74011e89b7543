const { electron, runCases } = require('./suite');

runCases('a hidden window', electron({ show: false }));
