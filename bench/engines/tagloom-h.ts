// The JSX pages again. The build turns each tag into a call of `h`.
export { pages } from './tagloom-jsx.ts';
