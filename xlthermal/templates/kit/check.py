"""A template's one check. The sheet hands it the inputs as they were typed, and shows what it gives back."""

from collections.abc import Sequence
from typing import Any

from xlthermal.report.style import LOGICAL
from xlthermal.templates.kit.blocks import Block, Check, Notice, Output, Verdict
from xlthermal.templates.kit.formulas import about, as_typed
from xlthermal.templates.kit.page import Formula, Page
from xlthermal.templates.kit.table import Column, Table


class SheetCheck(Block):
    """`call` is that of a SHEET_ function, in which `given` stands for a table of the `inputs` by name.

    Place it on a hidden sheet. One array formula there fetches every value that the template has asked for.
    """

    def __init__(self, call: str, inputs: Sequence[str] = (), **renamed: str) -> None:
        """An input that is `renamed` is taken from the cell of that other name."""
        self.call, self.inputs = call, {name: renamed.get(name, name) for name in inputs}
        self._keys: set[str] = set()

    def value(self, key: str) -> str:
        """An expression for one of the call's figures or steps, or a dash."""
        self._keys.add(key)
        return f'INDEX(found_value,MATCH("{key}",found_key,0))'

    def of_row(self, key: str, rows: int) -> str:
        """As `value`, for each row of a table."""
        self._keys.update(f"{key} {row}" for row in range(1, rows + 1))
        return f'INDEX(found_value,MATCH("{key} [#]",found_key,0))'

    def output(
        self, name: str, label: str, unit: str = "", format: str = "0.0", *, key: str = "", **more: Any
    ) -> Output:
        """The figure of that name, or the step of that `key`."""
        return Output(name, label, "=" + self.value(key or name), unit, format, **more)

    def result(self, name: str, label: str, unit: str = "", format: str = "0.0", **more: Any) -> Output:
        """A figure that must not be quoted while an input is in doubt."""
        return Output(name, label, f'=IF(inputs_ok,{self.value(name)},"–")', unit, format, **more)

    def logical(self, name: str, label: str, **more: Any) -> Output:
        return Output(name, label, f'={self.value(name)}="yes"', format=LOGICAL, **more)

    def notice(self, name: str, label: str, lines: int = 2) -> Notice:
        return Notice(name, label, "=" + self.value(name), lines)

    def verdict(self, lines: int) -> Verdict:
        """It needs `calculated` among the template's blocks."""
        said = self.value("warnings")
        # The check's own reason says more than that it could not read the inputs.
        fault = f'SUBSTITUTE(input_fault,"{self.is_read.label}? No. {self.is_read.remedy}","")'
        reasons = f'TRIM({fault}&IF({said}="OK",""," "&{said}))'
        return Verdict("calculated_verdict", f"=IF(inputs_ok,{said},{reasons})", lines)

    @property
    def calculated(self) -> Output:
        note = "It stands if the inputs are accepted."
        return Output("calculated_verdict", "Verdict of the calculation", f"={self.call}", format="General", note=note)

    @property
    def is_read(self) -> Check:
        return Check(
            "The calculation can read the inputs",
            f'{self.value("read")}="yes"',
            "Mend what the warnings name.",
            vital=True,
        )

    def draw(self, page: Page) -> None:
        if self.inputs:
            typed = [Formula("=" + as_typed(name)) for name in self.inputs.values()]
            columns = [
                Column("given_name", "Input", values=list(self.inputs)),
                Column("given_value", "As typed", values=typed),
            ]
            Table("given", "The inputs, for the check", len(typed), columns).draw(page)
        columns = [
            Column("found_key", "Key", values=sorted(self._keys)),
            Column("found_array", "From the check", array="=" + about("SHEET_VALUES", self.call, "found_key")),
            # In LibreOffice, text from an add-in's array equals no other text until it has been joined to something.
            Column("found_value", "Value", formula='=IF(ISTEXT([found_array]),[found_array]&"",[found_array])'),
        ]
        Table("found", "What the check gives", len(self._keys), columns).draw(page)
