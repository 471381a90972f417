"""Rules: what they are (expressions), how they are written (grammar, days, names), and how they repeat."""
