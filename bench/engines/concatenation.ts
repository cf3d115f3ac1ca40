import type { Pages } from '../data.ts';
import { fastEscape } from '../escape.ts';
import { concatenating } from './by-hand.ts';

export const pages: Pages = concatenating(fastEscape);
