module.exports = require("./browser-environment.cjs").closeBrowsers;
