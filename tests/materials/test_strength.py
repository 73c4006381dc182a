import pytest

from xlthermal.materials.strength import REDUCTIONS

COLUMNS = [
    ("steel", "en1993_table_3_1", ("ky", "kp", "kE")),
    ("AISC steel", "aisc_table_A_4_2_1", ("ky", "kp", "kE")),
    ("hot-rolled bar", "en1992_table_3_2a", ("ksy_hot_rolled", "ksp_hot_rolled", "kE_hot_rolled")),
    ("cold-worked bar", "en1992_table_3_2a", ("ksy_cold_worked", "ksp_cold_worked", "kE_cold_worked")),
    ("siliceous concrete", "en1992_table_3_1", ("kc_siliceous",)),
    ("carbonate concrete", "en1992_table_3_1", ("kc_calcareous",)),
]


@pytest.mark.parametrize(("name", "table", "columns"), COLUMNS)
def test_each_factor_is_the_published_one(reference, name, table, columns):
    law = REDUCTIONS[name]
    for row in reference(table):
        for curve, column in zip((law.strength, law.proportional, law.modulus), columns, strict=False):
            assert curve.at(float(row["T_C"])) == pytest.approx(float(row[column]))
