from hypothesis import given
from hypothesis import strategies as st

from xlthermal.checks.search import Trial, least


@given(st.integers(1, 10_001), st.integers(14, 15), st.randoms(use_true_random=False))
def test_the_budget_holds_however_misleading_the_ratios(answer, budget, pick):
    tried = []

    def attempt(size):
        tried.append(size)
        return Trial(size >= answer, pick.choice([None, 1e-9, 0.999, 1.0, 1e9, size / answer]))

    assert least(attempt, 1, 10_000, 500, budget) == (answer if answer <= 10_000 else None)
    assert len(tried) == len(set(tried)) <= budget


@given(st.integers(50, 2400))
def test_a_power_law_takes_few_trials(answer):
    tried = []

    def attempt(size):
        tried.append(size)
        return Trial(size >= answer, (size / (answer - 0.5)) ** 1.4)

    assert least(attempt, 1, 10_000, 500, 15) == answer
    assert len(tried) <= 6
