"""Writes the fixtures of this folder with the formats' usual writers.

`make.py parquet` needs pyarrow; `make.py others` needs NumPy, SciPy and openpyxl.
"""

import datetime
import decimal
import sys
import uuid
from pathlib import Path

HERE = Path(__file__).parent
DAY = datetime.date(1970, 1, 11)
NOON = datetime.datetime(1970, 1, 3, 12)


def parquet():
    import numpy as np
    import pyarrow as pa
    import pyarrow.parquet as pq

    rows = range(60)
    table = pa.table(
        {
            "x": [None if i % 10 == 3 else i / 4 for i in rows],
            "zone": [["north", "s\u00fcd"][i % 2] for i in rows],
            "y": list(rows),
        }
    )
    for codec in ["none", "snappy", "gzip", "brotli", "zstd", "lz4"]:
        pq.write_table(
            table,
            HERE / f"{codec}.parquet",
            compression=codec,
            row_group_size=40,
            data_page_size=64,
            write_batch_size=16,
            data_page_version="2.0" if codec in ("gzip", "zstd") else "1.0",
            write_page_checksum=codec == "none",
            write_statistics=False,
            store_schema=False,
        )
    pq.write_table(
        table,
        HERE / "encodings.parquet",
        use_dictionary=False,
        column_encoding={
            "x": "BYTE_STREAM_SPLIT",
            "zone": "DELTA_BYTE_ARRAY",
            "y": "DELTA_BINARY_PACKED",
        },
        store_schema=False,
    )

    def pair(value, kind=None):
        return pa.array([value, None], kind)

    types = pa.table(
        {
            "tags": pa.array([[1, 2], []]),
            "flag": pair(True),
            "u32": pair(2**32 - 1, pa.uint32()),
            "u64": pair(2**63, pa.uint64()),
            "half": pa.array(np.array([1.5, np.nan], np.float16)),
            "single": pair(0.25, pa.float32()),
            "price": pair(decimal.Decimal("-1.234"), pa.decimal128(9, 3)),
            "long": pair(decimal.Decimal("12345.5"), pa.decimal128(30, 10)),
            "day": pair(DAY),
            "millis": pair(NOON, pa.timestamp("ms")),
            "micros": pair(NOON, pa.timestamp("us", "UTC")),
            "nanos": pair(NOON, pa.timestamp("ns")),
            "clock": pair(datetime.time(9)),
            "key": pair(uuid.UUID(int=1).bytes, pa.uuid()),
            "blob": pair(b"\xff\xfe"),
            "home": pair({"rooms": 3, "lot": {"area": 40.5}}),
            "y": [1, 2],
            "__index_level_0__": [7, 9],
        }
    )
    pq.write_table(types, HERE / "types.parquet", store_schema=False)
    pq.write_table(
        types.select(["price", "nanos", "y"]),
        HERE / "older-types.parquet",
        use_deprecated_int96_timestamps=True,
        store_decimal_as_integer=True,
        store_schema=False,
    )


def others():
    import numpy as np
    import openpyxl
    from openpyxl.utils.datetime import CALENDAR_MAC_1904
    from scipy import sparse

    matrix = np.array([[0, 2.5, 1], [0, 0, 0], [4, 0, 2]])
    for kind in ["csr", "csc", "coo", "dia"]:
        sparse.save_npz(HERE / f"{kind}.npz", sparse.coo_matrix(matrix).asformat(kind))
    np.savez_compressed(HERE / "arrays.npz", X=matrix[:, :2], y=matrix[:, 2])

    for name in ["flats.xlsx", "flats-1904.xlsx"]:
        book = openpyxl.Workbook()
        if "1904" in name:
            book.epoch = CALENDAR_MAC_1904
        book.active.title = "Empty"
        sheet = book.create_sheet("Flats")
        for row in [
            ["Flats, spring"],
            [],
            ["area", "share", "lift", "sold", "at", "y"],
            [1.234, 0.15, True, DAY, datetime.time(9), 1],
            [2, 0.5, False, NOON, datetime.time(10), 2],
            ["#DIV/0!", 0.5, False, DAY, datetime.time(11), 3],
            ["Total", 1.15, None, None, None, 6],
        ]:
            sheet.append([None, *row])
        sheet["B4"].number_format = '0.0 "days"'
        sheet["C4"].number_format = "0%"
        unsaved = book.create_sheet("Unsaved")
        for row in [["a", "twice", "y"], [1, "=2*A2", 5], [2, "=2*A3", 7]]:
            unsaved.append(row)
        book.save(HERE / name)


if __name__ == "__main__":
    {"parquet": parquet, "others": others}[sys.argv[1]]()
