import { test } from 'uvu';
import { findsAll, fixture, windows } from './fixture.ts';

test('each mistake is found at its place, after a BOM, CRLF and emoji', () => findsAll(fixture('6', windows)));

test.run();
