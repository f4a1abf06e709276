const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

// Data flows one way: bytes, commands, pages, documents, output. A folder may import only those before it.
const LAYERS = [
  'messages',
  'page',
  'system',
  'fonts',
  'images',
  'fax',
  'emulator',
  'render',
  'overlays',
  'documents',
  'job',
  'overlay-tools',
  'survey',
  'printers',
  'spool',
  'console',
  'cli',
];
// These come earlier, but are still none of the folder's business.
const KEPT_APART = { emulator: ['fonts', 'fax'], render: ['fax', 'emulator'] };

function importRule(folder, index) {
  const banned = [...LAYERS.slice(index + 1), ...(KEPT_APART[folder] ?? []), 'index'];
  const path = `/^(\\.\\.\\u002F)+(${banned.join('|')})(\\u002F|$)/`;
  const selector = [
    `:matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration)[source.value=${path}]`,
    `CallExpression[callee.name='require'][arguments.0.value=${path}]`,
  ].join(', ');
  const message = `${folder}/ may not import ${banned.join(', ')}.`;
  return { files: [`src/${folder}/**/*.ts`], rules: { 'no-restricted-syntax': ['error', { selector, message }] } };
}

// The server's types bring Node's with them, so the compiler alone would let the browser's code use either.
const BROWSER_RULES = {
  files: ['src/console/browser/**/*.{ts,tsx}'],
  rules: {
    'no-restricted-globals': ['error', ...Object.keys(globals.node).filter((name) => !(name in globals.browser))],
    'no-restricted-syntax': [
      'error',
      { selector: "Program > VariableDeclaration[kind!='const']", message: 'Keep state in a component.' },
    ],
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^(?!preact(/hooks)?$|\\.)', message: 'The bundle holds no package but Preact.' },
          {
            regex: `^(\\.\\./)+(${[...LAYERS, 'server'].join('|')})(/|$)`,
            message: 'Take types from console/answers.ts, routes.ts and route-types.ts.',
          },
          { regex: '/(answers|routes|route-types)$', allowTypeImports: true, message: 'Import types alone.' },
        ],
      },
    ],
  },
};

module.exports = defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { rules: { 'no-control-regex': 'off' } },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      // A few heavy, optional parts load on first use. test/layout.test.js holds their number down.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  LAYERS.map(importRule),
  BROWSER_RULES,
);
