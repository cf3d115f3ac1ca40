export type { Attributes, CustomAttributes, CustomElements } from './components/attribute-types.js';
export { ErrorBoundary, Optional, Region, Suspense } from './components/boundaries/index.js';
export { Component } from './components/class.js';
export { type Collector, createCollector, Head, Scripts, Styles } from './components/collectors/index.js';
export { component, type DeclaredComponent, type FunctionComponent, type PropsOf } from './components/component.js';
export { Fields } from './components/fields/index.js';
export { Fragment, h } from './components/h.js';
export { mergeAttributes } from './components/merge-attributes.js';
export { prop } from './components/prop.js';
export type { PropValues } from './components/prop-inference.js';
export type { Prop } from './components/prop-type.js';
export { createContext, type Provider } from './components/provider.js';
export { type ErrorCode, HtmlError } from './errors/error.js';
export { createElement } from './jsx/create-element.js';
export type { Child } from './render/child.js';
export { inDevMode, setDevMode, withDevMode } from './render/dev-mode.js';
export {
  type ServerEvent,
  type ServerEventSource,
  type ServerEventsOptions,
  serverEvents,
} from './render/events/index.js';
export type { RenderOptions } from './render/options.js';
export type { Context } from './render/order/context.js';
export { type HtmlResponseInit, htmlResponse, renderStream } from './render/stream.js';
export { raw, View } from './render/view.js';
export { render, renderAsync, renderBytes } from './render/whole.js';
export { css, js } from './tags/code.js';
export { createHtml, type HtmlOptions, html, type TemplateTag, xml } from './tags/html.js';
export { join } from './tags/join.js';
export type { StyleRules } from './tags/style-types.js';
export { url } from './tags/url.js';
export { type Code, type TrustedUrl, trustedUrl, type Url } from './values/trusted.js';
