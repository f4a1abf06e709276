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
  'windows',
  'cli',
];
// These come earlier, but are still none of the folder's business.
const KEPT_APART = { emulator: ['fonts', 'fax'], render: ['fax', 'emulator'] };

// Inside spool/, a folder may import only those of earlier rows.
const SPOOL_LAYERS = [
  ['config'],
  ['model'],
  ['store'],
  ['runtime'],
  ['intake', 'render', 'search', 'deliveries'],
  ['operations'],
  ['service'],
];

/** Matches every way to name a module, for its types too. `up` is the pattern of the path's leading `../`. */
function ban(folder, banned, up) {
  const path = `/^${up}(${banned.join('|')})(\\u002F|$)/`;
  const selector = [
    `:matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType)[source.value=${path}]`,
    `CallExpression[callee.name='require'][arguments.0.value=${path}]`,
  ].join(', ');
  return { selector, message: `${folder}/ may not import ${banned.join(', ')}.` };
}

const UP = '(\\.\\.\\u002F)';
const banAbove = (folder) =>
  ban(folder, [...LAYERS.slice(LAYERS.indexOf(folder) + 1), ...(KEPT_APART[folder] ?? []), 'index'], `${UP}+`);
const rule = (files, ...bans) => ({ files: [files], rules: { 'no-restricted-syntax': ['error', ...bans] } });

function spoolRules(row, index) {
  return row.flatMap((folder) => {
    const banned = SPOOL_LAYERS.slice(index)
      .flat()
      .filter((other) => other !== folder);
    // There is a render/ outside spool/ too, so the depth of the path tells which is meant.
    const rules = ['*.ts', '*/*.ts'].map((files, depth) =>
      rule(
        `src/spool/${folder}/${files}`,
        banAbove('spool'),
        ban(`spool/${folder}`, banned, `(${UP}{${depth + 1}}|${UP}+spool\\u002F)`),
      ),
    );
    return banned.length > 0 ? rules : [];
  });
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
      // A message in a template string would show as [object Object].
      '@typescript-eslint/no-base-to-string': ['error', { ignoredTypeNames: [] }],
      // A few heavy, optional parts load on first use. test/layout.test.js holds their number down.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  // These turn values of any kind from a PDF, a printer or a query into text, on purpose.
  {
    files: ['src/render/pdf/pdfa/*.ts', 'src/printers/ipp/{abilities,message}.ts', 'src/console/browser/api.ts'],
    rules: { '@typescript-eslint/no-base-to-string': 'off' },
  },
  LAYERS.map((folder) => rule(`src/${folder}/**/*.{ts,tsx}`, banAbove(folder))),
  SPOOL_LAYERS.flatMap(spoolRules),
  BROWSER_RULES,
);
