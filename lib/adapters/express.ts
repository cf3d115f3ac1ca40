export { htmlEngine, Locals } from './express/engine.js';
export { type HtmlMiddlewareOptions, htmlMiddleware } from './express/middleware.js';
