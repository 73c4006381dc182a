"""What the numerical solvers share: compilation, property tables, time steps and histories."""
