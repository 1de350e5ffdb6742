"""The deterministic terms of a series: what is removed before anything is tested."""
