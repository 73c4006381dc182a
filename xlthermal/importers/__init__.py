"""Tables as people and data loggers save them: one reader for logs of readings and for lists of walls or members."""
