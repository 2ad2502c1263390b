import { mersenne } from "pure-rand/generator/mersenne";
import { mersenneTwister } from "../../src/engine/verbs/mersenne";

test.each([0, 1, 5489, -7, 2 ** 31 - 1, 2166136261])("seed %d gives the same numbers as pure-rand", (seed) => {
  const [ours, theirs] = [mersenneTwister(seed), mersenne(seed)];
  const draw = (next) => Array.from({ length: 2000 }, () => next() >>> 0);
  expect(draw(ours)).toEqual(draw(() => theirs.next()));
});
