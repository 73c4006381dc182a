"""What a calculation leaves behind: steps, rules and a verdict, and the units and bounds of its numbers."""
