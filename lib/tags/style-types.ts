import type { Properties, PropertiesHyphen } from 'csstype';
import type { Code, Url } from '../values/trusted.js';

type Skipped = false | null | undefined;
type WithFallbacks<Value> = Value | Code<'css'> | Url | Skipped | readonly (Value | Code<'css'> | Url | Skipped)[];
type Known = Properties & PropertiesHyphen;

/** CSS properties in either spelling. No unit is added to a number, and a list gives fallbacks. */
export type StyleDeclarations = { [Name in keyof Known]?: WithFallbacks<Known[Name]> } & {
  [custom: `--${string}`]: WithFallbacks<string | number>;
};

/** Properties, and selectors and at-rules that hold more of the same. */
export type StyleRules = StyleDeclarations & {
  [selector: string]: StyleRules | WithFallbacks<string | number> | readonly (StyleRules | Code<'css'> | Skipped)[];
};
