"""Trains scikit-learn's models on files that Pith wrote, and prints their mean scores on the test file as JSON."""

import json
import os
import sys
import warnings

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
warnings.simplefilter("ignore")

import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402
from sklearn import ensemble, linear_model, pipeline, preprocessing  # noqa: E402

job = json.loads(sys.argv[1])
train, test = (pd.read_csv(job[part], keep_default_na=False, na_values=["", "NA"]) for part in ("train", "test"))
goal = train.columns[-1]
coded_columns = pd.get_dummies(train.drop(columns=goal)).columns


def coded(table: pd.DataFrame, medians: pd.Series | None = None) -> pd.DataFrame:
    cells = pd.get_dummies(table.drop(columns=goal)).reindex(columns=coded_columns, fill_value=0).astype(float)
    return cells.fillna(cells.median() if medians is None else medians).fillna(0)


def models(rows: int, seed: int) -> list:
    boosting = {"min_samples_leaf": min(20, max(2, rows // 50)), "early_stopping": False}
    if goal == "target":
        forest = ensemble.RandomForestRegressor(100, max_features=1 / 3, random_state=seed)
        boosted = ensemble.HistGradientBoostingRegressor(**boosting)
        linear = linear_model.RidgeCV([0.1, 1, 10, 100, 1000])
    else:
        forest = ensemble.RandomForestClassifier(100, random_state=seed)
        boosted = ensemble.HistGradientBoostingClassifier(**boosting)
        linear = linear_model.LogisticRegression(C=1, max_iter=1000)
    return [forest, boosted, pipeline.make_pipeline(preprocessing.StandardScaler(), linear)]


def scores(tables: list[pd.DataFrame]) -> list[float]:
    """Accuracy or R², in percent: of the forest, of boosting and of the linear model."""
    found = []
    for seed, table in enumerate(tables):
        points = coded(table)
        asked = coded(test, points.median())
        found.append([m.fit(points, table[goal]).score(asked, test[goal]) for m in models(len(table), seed)])
    return (100 * np.mean(found, axis=0)).tolist()


written = [pd.read_csv(file, keep_default_na=False, na_values=["", "NA"]) for file in job["files"]]
answer = {"written": scores(written or [train])}
if written:
    answer["random"] = scores([train.sample(len(table), random_state=seed) for seed, table in enumerate(written)])
print(json.dumps(answer))
