"""The general model: each score of the curves is forecast by itself."""
