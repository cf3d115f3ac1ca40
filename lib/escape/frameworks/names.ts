// Every attribute of the covered libraries, under the rule that was chosen for it from the library's source.
// A test holds this against the installed packages and against tables.ts. The checker reads it; servers do not.
import type { FrameworkRuleName } from './tables.js';

type Decisions = Readonly<Partial<Record<FrameworkRuleName, string>>>;

/** htmx 2 and 4 with the extensions in their packages. A `*` stands for an event, a property or a status. */
export const HTMX_DECISIONS: Decisions = {
  request: `hx-get hx-post hx-put hx-patch hx-delete hx-query hx-action
    hx-sse:connect hx-ws:connect hx-multipart:connect sse-connect ws-connect`,
  history: 'hx-push-url hx-replace-url',
  json: 'hx-vals hx-headers hx-request',
  settings: 'hx-config hx-status:*',
  boost: 'hx-boost',
  modifiers: 'hx-swap hx-preload',
  trigger: 'hx-trigger hx-multipart:close',
  triggeredCode: 'hx-on',
  handler: 'hx-on:* hx-on-*',
  statement: 'hx-live',
  expression: 'hx-live:*',
  variables: 'hx-vars include-vals',
  htmxSwitch: 'hx-history hx-validate hx-browser-indicator',
  htmxFlag: 'hx-swap-oob',
  htmxText: `hx-confirm hx-prompt hx-method hx-encoding hx-params hx-sync hx-ext hx-inherit hx-disinherit
    hx-target hx-target-* hx-targets hx-select hx-select-oob hx-include hx-indicator hx-pending
    hx-disable hx-disabled-elt hx-disable-element hx-ignore hx-preserve hx-history-elt
    hx-morph-skip hx-morph-skip-children hx-head hx-nonce hx-ptag hx-sse hx-sse:close hx-ws hx-ws:send`,
  text: 'sse-swap sse-close ws-send',
};

/** Alpine 3, its own plugins, and Alpine AJAX. */
export const ALPINE_DECISIONS: Decisions = {
  handler: 'x-on:*',
  scope: 'x-data',
  bindings: 'x-bind',
  statement: `x-init x-effect x-model x-modelable x-for x-id
    x-anchor x-intersect x-resize x-sort x-sort:config wire:sort:config x-headers`,
  expression: `x-bind:* x-show x-if x-text x-html x-trap x-sort:item x-sort:key
    x-mask:dynamic x-mask:function x-target:dynamic x-merge:dynamic`,
  text: `x-ref x-cloak x-ignore x-teleport x-transition x-collapse x-mask
    x-sort:group x-sort:handle x-sort:ignore x-target x-merge x-sync x-autofocus`,
};

/** The names that start with `hx-`, without `data-` and without suffixes. */
export const HTMX_ATTRIBUTES: readonly string[] = Object.values(HTMX_DECISIONS)
  .flatMap((names) => names.split(/\s+/))
  .filter((name) => name.startsWith('hx-'));
