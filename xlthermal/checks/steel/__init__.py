"""Whether a steel member stays below its critical temperature."""
