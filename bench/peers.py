"""Times one job of a native peer. Takes the job as JSON, and prints the timings as JSON."""

import json
import os
import resource
import sys
import time
from typing import Any, Callable

Job = dict[str, Any]


def steer_openblas() -> None:
    """An OpenBLAS older than the processor falls back to its slowest kernels, which would flatter us."""
    try:
        with open("/proc/cpuinfo", encoding="ascii") as info:
            flags = info.read()
    except OSError:
        return
    os.environ.pop("OPENBLAS_L2_SIZE", None)
    if "avx512f" in flags or "avx2" in flags:
        os.environ["OPENBLAS_CORETYPE"] = "SkylakeX" if "avx512f" in flags else "Haswell"


os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
steer_openblas()

import numpy as np  # noqa: E402


def read_points(path: str) -> tuple[np.ndarray, np.ndarray]:
    """The file holds float64: rows, columns, the cells, the labels."""
    raw = np.fromfile(path)
    rows, cols = int(raw[0]), int(raw[1])
    return raw[2 : 2 + rows * cols].reshape(rows, cols), raw[2 + rows * cols :].astype(int)


def prepare(job: Job) -> Callable[[], Any]:
    tool = job["tool"]
    points, labels = read_points(job["file"])
    if tool == "product":
        other = points.copy()
        return lambda: points @ other
    if tool == "cholesky":
        return lambda: np.linalg.cholesky(points)
    if tool == "faiss":
        import faiss

        single = points.astype(np.float32)

        def search() -> Any:
            index = faiss.IndexFlatL2(single.shape[1])
            index.add(single)
            return index.search(single, 4)

        return search
    if tool == "forest":
        from sklearn.ensemble import RandomForestClassifier

        return lambda: RandomForestClassifier(100).fit(points, labels)
    if tool == "xgboost":
        from xgboost import XGBClassifier

        shape = {"max_leaves": 31, "max_depth": 0, "grow_policy": "lossguide", "learning_rate": 0.1}
        return lambda: XGBClassifier(n_estimators=100, tree_method="hist", n_jobs=1, **shape).fit(points, labels)
    if tool in ("enn", "cnn"):
        from imblearn.under_sampling import CondensedNearestNeighbour, EditedNearestNeighbours

        sampler = (
            EditedNearestNeighbours(kind_sel="mode", sampling_strategy="all")
            if tool == "enn"
            else CondensedNearestNeighbour(random_state=0)
        )
        return lambda: sampler.fit_resample(points, labels)
    from sklearn.neighbors import NearestNeighbors

    return lambda: NearestNeighbors(n_neighbors=3, algorithm=tool).fit(points).kneighbors()


def versions() -> str:
    import faiss
    import imblearn
    import sklearn
    import threadpoolctl

    blas = next(pool for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas")
    return (
        f"scikit-learn {sklearn.__version__}, imbalanced-learn {imblearn.__version__}, faiss {faiss.__version__}, "
        f"numpy {np.__version__} on {blas['internal_api']} {blas['version']} ({blas.get('architecture')} kernels)"
    )


def measure(job: Job) -> Job:
    """Follows the same plan of runs as time-runs.ts."""
    run = prepare(job)
    clock = time.process_time if job.get("cpuTime") else time.perf_counter
    seconds: list[float] = []
    while len(seconds) < job["mostRuns"] and sum(seconds) < job["budget"]:
        start = clock()
        run()
        seconds.append(clock() - start)
    return {"runs": seconds, "peakBytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024}


print(versions() if sys.argv[1] == "versions" else json.dumps(measure(json.loads(sys.argv[1]))))
