import js from '@eslint/js';
import globals from 'globals';

const MARKUP = "Users' text must stay text. Build elements with element() from dom.js.";

export default [
  { ignores: ['**/target/', 'python/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, cytoscape: 'readonly' } },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'prefer-const': 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: MARKUP,
        })),
      ],
    },
  },
];
