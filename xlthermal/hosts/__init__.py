"""The spreadsheet programs that call the worksheet functions, and how the functions are installed in each."""

import sys

from xlthermal.hosts.interpreter import activate_conda

# Every process that a spreadsheet starts runs a module of this package, so this comes before numpy is imported.
if sys.platform == "win32":
    activate_conda()
