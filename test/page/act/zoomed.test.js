const { electron, runCases } = require('./suite');

runCases('a window at zoom 1.5', electron({ zoom: 1.5 }));
