import csv
import io

from cky.scene.scene import Table
from cky.teaching.exports.csv_tables import table_csv


def test_a_csv_cell_never_becomes_a_formula():
    data = table_csv(Table(["=A1", "a,b"], [["@VP_V 0.3", " +1"], ["-x", "S 1\nNP 2"]]))
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        ["'=A1", "a,b"],
        ["'@VP_V 0.3", "' +1"],
        ["'-x", "S 1\nNP 2"],
    ]
