"""Rebuilds public/samples/*.csv.gz, byte for byte the same each time.

Needs Debian's r-cran-mlbench, r-cran-modeldata, python3-rdata and python3-sklearn.
Run: /usr/bin/python3 scripts/make-samples.py
"""

import gzip
import io
import subprocess
import warnings
from pathlib import Path

import pandas as pd
import rdata
from sklearn import datasets
from sklearn.utils import Bunch

MLBENCH = Path("/usr/lib/R/site-library/mlbench/data")
SAMPLES = Path(__file__).resolve().parent.parent / "public" / "samples"


def from_mlbench(name: str, label: str) -> pd.DataFrame:
    with warnings.catch_warnings():
        # The files name no text encoding. They are ASCII, as rdata assumes.
        warnings.filterwarnings("ignore", "Unknown encoding")
        frame = rdata.conversion.convert(rdata.parser.parse_file(MLBENCH / f"{name}.rda"))[name]
    # Ionosphere stores two 0/1 columns as factors.
    features = frame.drop(columns=label).astype(str).astype(float)
    return features.assign(**{"class": frame[label].astype(str)})


def from_modeldata(name: str) -> pd.DataFrame:
    # Its tables lie in a database that only R reads.
    script = f"write.csv(modeldata::{name}, row.names = FALSE)"
    return pd.read_csv(io.BytesIO(subprocess.run(["Rscript", "-e", script], check=True, capture_output=True).stdout))


def from_sklearn(bunch: Bunch) -> pd.DataFrame:
    features = pd.DataFrame(bunch.data, columns=bunch.feature_names)
    return features.assign(**{"class": bunch.target_names[bunch.target]})


def write(sample: str, frame: pd.DataFrame) -> None:
    text = frame.to_csv(index=False, float_format="%.15g", lineterminator="\n")
    (SAMPLES / f"{sample}.csv.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
    print(f"{sample}: {len(frame)} rows, {frame.shape[1] - 1} features")


def main() -> None:
    SAMPLES.mkdir(parents=True, exist_ok=True)
    write("mlc_churn", from_modeldata("mlc_churn"))
    write("concrete", from_modeldata("concrete"))
    write("iris", from_sklearn(datasets.load_iris()))
    write("wine", from_sklearn(datasets.load_wine()))
    write("breast-cancer", from_sklearn(datasets.load_breast_cancer()))
    write("digits", from_sklearn(datasets.load_digits()))
    write("landsat", from_mlbench("Satellite", "classes"))
    write("letter", from_mlbench("LetterRecognition", "lettr"))
    write("shuttle", from_mlbench("Shuttle", "Class"))
    write("vehicle", from_mlbench("Vehicle", "Class"))
    write("sonar", from_mlbench("Sonar", "Class"))
    write("ionosphere", from_mlbench("Ionosphere", "Class"))
    write("glass", from_mlbench("Glass", "Type"))


if __name__ == "__main__":
    main()
