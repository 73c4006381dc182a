"""Every engineering decision: whether a wall or a member holds, the evidence against it, sizing and risk."""
