import type { Child } from '../../render/child.js';
import type { View } from '../../render/view.js';
import { writeRegion } from '../../render/walk/region.js';
import { builtIn } from '../built-in.js';
import { prop } from '../prop.js';
import { writeErrorBoundary } from './error-boundary.js';
import { writeOptional } from './optional.js';
import { writeSuspense } from './suspense.js';

type Value = Exclude<Child, (...parameters: never[]) => unknown>;

const fallback = (() => prop.view().optional())();

/** If its children must wait, a stream writes the fallback, goes on, and sends them when they are ready. */
export const Suspense: (props: { fallback?: Child; children?: Child }) => View = builtIn(
  'Suspense',
  { fallback },
  (walk, props, hole) => writeSuspense(walk, props.children, props.fallback, hole),
);

/** A failure below it goes to `onError`, and the fallback replaces all its content. */
export const ErrorBoundary: (props: { fallback?: Value | ((error: unknown) => Child); children?: Child }) => View =
  builtIn('ErrorBoundary', { fallback }, (walk, props, hole) =>
    writeErrorBoundary(walk, props.children, props.fallback, hole),
  );

const asItIs = (content: View): View => content;

/** Writes its children through `wrap`, or its fallback if they come out as nothing but white space. */
export const Optional: (props: {
  wrap?: ((content: View) => Child) | undefined;
  fallback?: Child;
  children?: Child;
}) => View = builtIn('Optional', { wrap: prop.func().optional(), fallback }, (walk, props, hole) =>
  writeOptional(walk, props.children, (props.wrap ?? asItIs) as typeof asItIs, props.fallback, hole),
);

/** Names a part of the page, which the option `region` renders alone. */
export const Region: (props: { name: string; children?: Child }) => View = builtIn(
  'Region',
  { name: prop.string() },
  (walk, props, hole) => writeRegion(walk, props.name as string, props.children, hole),
);
