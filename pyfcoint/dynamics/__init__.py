"""The error-correction model, with its responses, decompositions and scenarios."""
