import fc from 'fast-check';

/** Multiplies the number of cases. A quick run tries a fifth of them, and CI all. */
export const SCALE = Number(process.env.PROPERTY_SCALE ?? 0.2);

/** Seeded, so that a failure repeats. `PROPERTY_SEED` and `PROPERTY_SCALE` search further. */
export const holds = (property, runs = 300) =>
  fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Math.ceil(runs * SCALE),
  });

const FRAGMENTS = [
  ...`<>"'\`&;:=/\\?#%@(){}[]*-!$ \t\n\r\f\0,.a1é語\u2028\u00a0\ufeff`,
  ...[
    '\ud83d',
    '\ude42',
    '</script>',
    '</style>',
    '</title>',
    '</textarea>',
    '<!--',
    '-->',
    '<script>',
    '<img src=x>',
    ']]>',
  ],
  ...['javascript:', 'data:', '//b.test', '&amp;', '&#106;', '${a}', 'url(', '/*', '*/', '%20', 'script', '\\u0027'],
];

/** Strings made of the characters and words that end things. */
export const awkward = fc.oneof(
  { weight: 4, arbitrary: fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 8 }).map((parts) => parts.join('')) },
  fc.string({ unit: 'binary', maxLength: 80, size: 'max' }),
);
