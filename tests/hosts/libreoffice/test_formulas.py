import pytest

from xlthermal.hosts.libreoffice.runtime.formulas import Rewriter

REWRITER = Rewriter("org.x.F", ["THERM_MU", "FIRE_TEMP", "SLAB_REGIME"], ["SLAB_REGIME"])
NAMES = {"depth": "cell", "h": "cell", "picked": "formula"}


def rewrite(formula):
    return REWRITER.rewrite(formula, lambda word: NAMES.get(word, "other"))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=therm_mu(1;2)", "=org.x.F.THERM_MU(1;2)"),
        ("=_xll.therm_mu(1)+_xludf.fire_temp(1)", "=org.x.F.THERM_MU(1)+org.x.F.FIRE_TEMP(1)"),
        ('=slab_regime(A1)="lumped"', '=CONCATENATE(org.x.F.SLAB_REGIME(A1:A1))="lumped"'),
        ("=[1]!therm_mu(1)", "=org.x.F.THERM_MU(1)"),
        ("=ORG.X.F.THERM_MU(A1; $B$2 ;;C1:C3)", "=ORG.X.F.THERM_MU(A1:A1; $B$2:$B$2 ;;C1:C3)"),
        ("=ORG.X.F.THERM_MU($'It''s (a); b'.A$1)", "=ORG.X.F.THERM_MU($'It''s (a); b'.A$1:A$1)"),
        ("=ORG.X.F.THERM_MU(depth;h;layers)", "=ORG.X.F.THERM_MU(depth:depth;(h):(h);layers)"),
        ("=IF(A1;therm_mu(SUM(A2;A3);A4*2;A5);A6)", "=IF(A1;org.x.F.THERM_MU(SUM(A2;A3);A4*2;A5:A5);A6)"),
        ("=therm_mu(IF(A1;A2; (depth));+A3;-A4)", "=org.x.F.THERM_MU(IF(A1;A2:A2; (depth:depth));+A3:A3;-A4)"),
        (
            "=therm_mu(picked;INDEX(A:A;2)*2)",
            '=org.x.F.THERM_MU(IF(IFERROR(SUMPRODUCT(LEN(picked));#VALUE!);picked;"");INDEX(A:A;2)*2)',
        ),
        (
            "=therm_mu(LOOKUP(fire_temp(A1);B:C))",
            "=org.x.F.THERM_MU(IF(IFERROR(LEN(LOOKUP(org.x.F.FIRE_TEMP(A1:A1);B:C));#VALUE!);"
            'LOOKUP(org.x.F.FIRE_TEMP(A1:A1);B:C);""))',
        ),
        (
            '=therm_mu("therm_mu(A1;""B1"")";{1;2|3;4};1.5E10)',
            '=org.x.F.THERM_MU("therm_mu(A1;""B1"")";{1;2|3;4};1.5E10)',
        ),
    ],
)
def test_a_call_is_rewritten_once(formula, expected):
    assert rewrite(formula) == (True, expected)
    assert rewrite(expected) == (True, None)


@pytest.mark.parametrize("formula", ["=SUM(A1;A2)", '="THERM_MU(A1)"', "=MY_THERM_MU(A1)", "=fire_load*A1"])
def test_other_formulas_are_left(formula):
    assert rewrite(formula) == (False, None)


def test_a_table_is_pooled_once_and_only_in_an_array_formula():
    rewriter, call = Rewriter("org.x.F", ["STEEL_SCHEDULE"], [], ["STEEL_SCHEDULE"]), "org.x.F.STEEL_SCHEDULE(A1:M1)"
    pooled = f'=IFERROR(IF(ISTEXT({call});CONCATENATE({call});{call});"")'
    assert rewriter.rewrite('=IFERROR(STEEL_SCHEDULE(A1:M1);"")', lambda _: "other", True) == (True, pooled)
    assert rewriter.rewrite(pooled, lambda _: "other", True) == (True, None)
    assert rewriter.rewrite(f"={call}", lambda _: "other") == (True, None)
