import { expect, test } from "vitest";
import { Random } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { zeros } from "../../data/matrix.ts";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { fitted, predict } from "../../testing/run.ts";
import { certifyApproximateAnswers } from "../certificates/approximate-answers.ts";

/** From close to the rows to far outside them. */
function queriesAround(data, count = 300) {
  const random = new Random(0);
  const queries = zeros(count, data.cols);
  for (let at = 0; at < queries.values.length; at++) {
    const query = Math.floor(at / data.cols);
    const near = data.values[(query % data.rows) * data.cols + (at % data.cols)];
    queries.values[at] = near + [0, 0.3, 1, 3, 30, 1e4][query % 6] * random.normal();
  }
  return queries;
}

test.each(["", "epsilon=0.5 leafSize=1 maxNodes=2000", "epsilon=0.000001 maxNodes=500", "maxNodes=7", "maxRefs=200"])(
  "every answer is within its factor with the settings '%s'",
  (settings) => {
    for (let seed = 0; seed < 12; seed++) {
      const data = randomSet(seed);
      const { certify } = predict(data, `chromatic-avd ${settings}`, queriesAround(data));
      expect(finish(certify()), `set ${seed}`).toMatchObject({ holds: true });
    }
  },
);

test("the checker refuses a wrong answer", () => {
  const data = blobs({ spread: 20 });
  const labels = data.labels.with(0, 1);
  expect(finish(certifyApproximateAnswers(data, { ...data, labels }, 0.1))).toMatchObject({
    holds: false,
    statement: expect.stringMatching(/^1 of 90 answers is not the class of a training row at most 1.1 times/),
  });
});

test("in the plane an answer takes few distances", () => {
  const data = blobs({ rows: 2000, cols: 2, spread: 5 });
  expect(predict(data, "chromatic-avd", data).distances / data.rows).toBeLessThan(8);
});

test("a spent budget is a notice, and is kept to", () => {
  const { reports, notices } = fitted(blobs({ rows: 500, spread: 1 }), "chromatic-avd maxNodes=50");
  expect(reports[0].figures.nodes).toBeLessThanOrEqual(50);
  expect(notices.join()).toContain("the guarantee still holds");
});

test("with many columns it says that it is exact 1-NN, and is", () => {
  const data = blobs({ cols: 6, spread: 0.5 });
  const queries = queriesAround(data);
  expect(fitted(data, "chromatic-avd").notices.join()).toContain("Exact 1-NN answers instead");
  expect(predict(data, "chromatic-avd", queries).labels).toEqual(predict(data, "knn", queries).labels);
});
