// The extension's package.json. https://code.visualstudio.com/api/references/extension-manifest
import { GRAMMARS, HOSTS } from './grammar/grammar.js';

export const manifestFor = (version: string): object => ({
  name: 'tagloom',
  displayName: 'tagloom',
  description: 'Colours, checks and completes tagloom templates',
  version,
  publisher: 'tagloom',
  license: 'MIT',
  categories: ['Programming Languages', 'Linters'],
  // The server runs on the editor's Node, which is new enough for tagloom from this version on.
  engines: { vscode: '^1.101.0' },
  main: './extension.cjs',
  files: ['*.cjs', '*.json', 'LICENSE', 'README.md'],
  extensionKind: ['workspace'],
  activationEvents: Object.values(HOSTS).map((language) => `onLanguage:${language}`),
  capabilities: {
    untrustedWorkspaces: {
      supported: 'limited',
      description: "Templates are only coloured, since checking them runs the project's own tagloom and TypeScript.",
    },
    virtualWorkspaces: { supported: 'limited', description: 'Templates are only coloured.' },
  },
  contributes: {
    grammars: GRAMMARS.map(({ entry }) => entry),
    commands: [{ command: 'tagloom.restart', category: 'tagloom', title: 'Restart the language server' }],
    configuration: {
      title: 'tagloom',
      properties: {
        'tagloom.autoClosingTags': {
          type: 'boolean',
          default: true,
          scope: 'resource',
          description: 'Write the end tag when a start tag is typed.',
        },
      },
    },
  },
});
