// Runs a piece of a template through the compiler and the renderer, with made-up values and none of the project's code.
// What the checker learns in this way needs no rule of its own.
import { compile } from '../../compile/compile.js';
import { HtmlError } from '../../errors/error.js';
import { withDevMode } from '../../render/dev-mode.js';
import { View } from '../../render/view.js';
import type { Plan } from '../../render/walk/walk.js';
import { render } from '../../render/whole.js';
import type { TreeNode } from '../../template/tree.js';
import type { Finding } from './finding.js';
import type { Template } from './template.js';

export interface Outcome {
  /** Absent if the render threw. */
  readonly markup: string | undefined;
  /** Its warnings, and then its error. */
  readonly problems: readonly Finding[];
}

/** Takes values by the indexes of the template's holes. */
export type Scene = (values: readonly unknown[]) => Outcome;

export function sceneOf(template: Template, makeView: (values: readonly unknown[]) => View): Scene {
  return (values) => {
    const problems: Finding[] = [];
    const note = (error: HtmlError): void => void problems.push(template.findingOf(error));
    try {
      // In dev mode a message would name the checker's own files.
      return { markup: withDevMode(false, () => render(makeView(values), { onWarning: note })), problems };
    } catch (error) {
      if (!(error instanceof HtmlError)) throw error;
      note(error);
      return { markup: undefined, problems };
    }
  };
}

/** The scene of one node. `hasCode` says whether `script` and `style` hold code where it stands. */
export function sceneOfNode(template: Template, node: TreeNode, hasCode: boolean): Scene {
  let plan: Plan | undefined;
  return sceneOf(template, (values) => {
    plan ??= compile([node], template.unit, hasCode);
    return new View(plan, values);
  });
}
