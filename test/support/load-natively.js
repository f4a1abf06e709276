// A jest transform that hands each file of dist/ to Node's own loader. Some of our dependencies require ES modules,
// which Node 20 can do and jest's sandbox cannot; and the code under test runs just as it does for users.
module.exports = {
  process: () => ({
    code: "module.exports = process.getBuiltinModule('node:module').Module._load(__filename, null, false);",
  }),
};
