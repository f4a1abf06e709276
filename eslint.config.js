const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

// Data flows one way: bytes, commands, pages, output. Each folder lists the others that it may import.
const MAY_USE = {
  page: [],
  images: [],
  fonts: [],
  emulator: ['page', 'images'],
  render: ['page', 'images', 'fonts'],
  job: ['page', 'images', 'fonts', 'emulator', 'render'],
  overlays: ['page', 'images', 'fonts', 'emulator', 'render', 'job'],
  spool: ['page', 'images', 'fonts', 'emulator', 'render', 'job', 'overlays'],
  cli: ['page', 'images', 'fonts', 'emulator', 'render', 'job', 'overlays', 'spool'],
};

function importRule(folder, allowed) {
  const banned = Object.keys(MAY_USE).filter((other) => other !== folder && !allowed.includes(other));
  const path = `/^(\\.\\.\\u002F)+(${[...banned, 'index'].join('|')})\\b/`;
  const selector = [
    `:matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration)[source.value=${path}]`,
    `CallExpression[callee.name='require'][arguments.0.value=${path}]`,
  ].join(', ');
  const message = `${folder}/ may import ${allowed.join(', ') || 'no other folder'}.`;
  const noImportCall = {
    selector: 'ImportExpression',
    message: 'Use require: the start-up bundle cannot run import().',
  };
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: { 'no-restricted-syntax': ['error', { selector, message }, noImportCall] },
  };
}

module.exports = defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { rules: { 'no-control-regex': 'off' } },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.jest } },
  { files: ['assets/**/*.js'], languageOptions: { sourceType: 'module', globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      // Heavy modules load on first use, to keep start-up short.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  Object.entries(MAY_USE).map(([folder, allowed]) => importRule(folder, allowed)),
);
