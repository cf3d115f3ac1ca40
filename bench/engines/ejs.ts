// Without `with`, line tracking or a copy of the locals. Components are inlined: see text-templates.ts.
import ejs from 'ejs';
import type { ApplicationPages } from '../application/data.ts';
import { application, embeddedJavaScript } from '../application/text-templates.ts';

const OPTIONS = { strict: true, localsName: 'it', compileDebug: false, unsafePrototypeLocals: true };

export const pages: ApplicationPages = application(embeddedJavaScript('-', (source) => ejs.compile(source, OPTIONS)));
