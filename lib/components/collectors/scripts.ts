// Writes collected scripts. Each has an element of its own, so that one that fails stops no other.
import { elementView } from '../../compile/element-view.js';
import { argument } from '../../errors/position.js';
import { isUpdate } from '../../render/order/ids.js';
import { planOf, View } from '../../render/view.js';
import type { Walk } from '../../render/walk/walk.js';
import { Code } from '../../values/trusted.js';
import { type Binding, outlineOf, type ScriptOutline } from './script-outline.js';

const SCRIPT = argument('A collected script');

/**
 * Makes each name a property of the window, where handlers find it unless a global of that name comes first.
 * It replaces only what it has put there itself, which is an accessor that is not enumerable.
 */
const SHARE =
  '.forEach(([name,get,set])=>{const old=Object.getOwnPropertyDescriptor(this,name);' +
  'if(!old||old.get&&!old.enumerable)Object.defineProperty(this,name,{get,set,configurable:true})});';

/** The script in a scope of its own. A block is enough for lexical names, and leaves the others global. */
function enclosed(script: string, { names, isStrict }: ScriptOutline, needsFunction: boolean): string {
  const share = `[${[...names.keys()].map((name) => `["${name}",()=>${name},${name}_=>${name}=${name}_]`)}]${SHARE}`;
  if (!needsFunction && !isStrict) return `{${share}\n${script}\n}`;
  // So that `var App = App || {}` still finds the page's.
  const variables = [...names].map(([name, binding]) => (binding === 'var' ? `var ${name}=this.${name};` : ''));
  return `(()=>{${isStrict ? '"use strict";' : ''}${variables.join('')}${share}\n${script}\n})()`;
}

function writeScript(walk: Walk, script: string, type?: 'module'): void {
  walk.value(elementView('script', { type, nonce: true }, new Code('js', script)), SCRIPT);
}

function writeScripts(walk: Walk, scripts: readonly unknown[]): void {
  const declared = walk.job.state(SCRIPT, () => new Map<string, Binding>());
  // The page that an update or cached content lands in may have declared anything, and may have run this very script.
  const isInOpenPage = isUpdate(walk.job.options) || walk.job.watcher !== undefined;
  const mentioned = new Set<string>();
  const laterFunctions: string[] = [];
  let isCalledEarly = false;

  const prepared = scripts.map(String).map((script, index): [script: string, type?: 'module'] => {
    const outline = outlineOf(script);
    // An import cannot stand in the block that each use of a component gets.
    if (outline.isModule) return [script.replace(/^\{\n(.*)\n\}$/s, '$1'), 'module'];
    const clashes: Binding[] = [];
    for (const [name, binding] of outline.names) {
      const earlier = declared.get(name);
      if (earlier ? earlier !== 'var' || binding !== 'var' : isInOpenPage && binding === 'lexical')
        clashes.push(binding);
      if (!earlier) declared.set(name, binding);
    }
    for (const [name, source] of index > 0 && clashes.length === 0 ? outline.functions : []) {
      laterFunctions.push(source);
      isCalledEarly ||= mentioned.has(name);
    }
    for (const word of outline.words) mentioned.add(word);
    return [
      clashes.length > 0
        ? enclosed(
            script,
            outline,
            clashes.some((binding) => binding !== 'lexical'),
          )
        : script,
    ];
  });
  // A script may call a function of a later one, as it could if they were one script.
  if (isCalledEarly) writeScript(walk, laterFunctions.join('\n'));
  for (const [script, type] of prepared) writeScript(walk, script, type);
}

const SCRIPTS_PLAN = planOf(writeScripts);

export const scriptsView = (scripts: readonly unknown[]): View => new View(SCRIPTS_PLAN, scripts);
