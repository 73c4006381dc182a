"""The process that Excel starts: xlwings' COM server, under the class id given on the command line."""

import os
import sys

from xlthermal.hosts.excel import start_log

if __name__ == "__main__":
    with start_log.recording():
        # Excel's current folder may be a received workbook's. Nothing is to be loaded from there.
        os.chdir(sys.prefix)
        from xlwings.com_server import serve

        serve(sys.argv[1])
    # Skip xlwings' exit handler, which kills every Excel process that it takes for a zombie.
    os._exit(0)
