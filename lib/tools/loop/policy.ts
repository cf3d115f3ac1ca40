// Widens a content security policy by the command's script and its socket, and by nothing else.
import { PREFIX } from './messages.js';

type Directives = Map<string, string[]>;

function read(policy: string): Directives {
  const directives: Directives = new Map();
  for (const [name, ...sources] of policy.split(';').map((directive) => directive.trim().split(/\s+/))) {
    if (name && !directives.has(name.toLowerCase())) directives.set(name.toLowerCase(), sources);
  }
  return directives;
}

/** Adds to the first of `names` that the policy has. What stood in `default-src` stays there for the other kinds. */
function allow(directives: Directives, names: readonly string[], sourceFor: (sources: string[]) => string): void {
  const name = names.find((one) => directives.has(one));
  const sources = directives.get(name ?? 'default-src');
  if (!sources) return;
  directives.set(name ?? names[0], [...sources.filter((source) => !/^'none'$/i.test(source)), sourceFor(sources)]);
}

export function widenPolicy(header: string, host: string, nonce: string): string {
  // A nonce would switch 'unsafe-inline' off, and 'strict-dynamic' switches addresses off.
  const script = (sources: string[]): string =>
    sources.some((source) => /^'strict-dynamic'$/i.test(source))
      ? `'nonce-${nonce}'`
      : `http://${host}${PREFIX}/client.js`;
  const policies = header.split(',').map((policy) => {
    const directives = read(policy);
    allow(directives, ['script-src-elem', 'script-src'], script);
    allow(directives, ['connect-src'], () => `ws://${host}${PREFIX}/socket`);
    return [...directives].map((directive) => directive.flat().join(' ')).join('; ');
  });
  return policies.join(', ');
}
