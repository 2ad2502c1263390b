"""Runs exported pandas code. JSON in, and JSON out with dates as Excel's numbers."""
import json
import sys
import warnings

import numpy as np
import pandas as pd

DAY_ZERO = pd.Timestamp("1899-12-30")


def plain(value):
    if pd.isna(value):
        return None
    if isinstance(value, pd.Timestamp):
        return (value - DAY_ZERO) / pd.Timedelta(days=1)
    return value.item() if isinstance(value, np.generic) else value


def outcome(index, job):
    try:
        scope = {}
        if "file" in job:
            # Every other table has nullable types, and an index that repeats.
            df = pd.read_csv(job["file"])
            scope["df"] = df.convert_dtypes().set_axis(df.index // 2) if index % 2 else df
        exec(job["code"], scope)
        table = scope["coded" if job.get("isCoded") else "df"]
        return json.loads(json.dumps([[plain(value) for value in table[name]] for name in job["names"]], allow_nan=False))
    except Exception as error:
        return {"error": repr(error)}


warnings.simplefilter("ignore", RuntimeWarning)
json.dump([outcome(index, job) for index, job in enumerate(json.load(sys.stdin))], sys.stdout)
