// What the run time would throw or warn of, whatever the data.
import { type Finding, hintAt } from '../finding.js';
import type { TypedCode } from '../typed-code.js';
import { combinations, guessesOf, ROUNDS } from './guesses.js';
import type { Trial } from './trials.js';

export function sureProblems(code: TypedCode, trial: Trial): Finding[] {
  return combinations(trial.holes.map(({ expression }) => guessesOf(expression, code))).flatMap((guesses) => {
    const problemsIn = (round: number): readonly Finding[] => trial.run(guesses.map((guess) => guess(round))).problems;
    let sure = problemsIn(0);
    for (let round = 1; round < ROUNDS && sure.length > 0; round++) {
      const found = problemsIn(round);
      sure = sure.filter((problem) =>
        found.some((other) => other.start === problem.start && other.code === problem.code),
      );
    }
    return sure.map((problem) => hintAt(problem, problem.code, problem.message));
  });
}
