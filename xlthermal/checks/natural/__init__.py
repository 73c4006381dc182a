"""Whether a steel member survives the fires that one room could have."""
