// Starts Pyodide, shows it the current folder as /check, and runs inside.py there.
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/check", process.cwd());
pyodide.globals.set("cpu_seconds", () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
});
try {
  pyodide.runPython(pyodide.FS.readFile("/check/inside.py", { encoding: "utf8" }));
} catch (error) {
  console.error(error.message); // Node would print the whole of Pyodide's source line too.
  process.exit(1);
}
