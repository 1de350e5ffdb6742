"""Running every method on one series or many, and wording what they find."""
