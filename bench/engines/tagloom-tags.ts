// The JSX pages again. The build turns each element into a call of the builder's function for it.
export { pages } from './tagloom-jsx.ts';
